// Comments prints each dialect's comment marks as JSON, in the form that CodeMirror takes.
//
// They are built into the editor extension, as a key press cannot wait for an engine in a worker.
package main

import (
	"encoding/json"
	"log"
	"os"

	"github.com/proviso-engine/proviso/internal/testkit"
)

func main() {
	all := map[string]any{}
	for _, front := range testkit.Kit.Dialects {
		marks := map[string]any{}
		if c := front.Comments; c.Line != "" {
			marks["line"] = c.Line
		}
		if c := front.Comments; c.Open != "" {
			marks["block"] = map[string]string{"open": c.Open, "close": c.Close}
		}
		if len(marks) > 0 {
			all[front.Name] = marks
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(all); err != nil {
		log.Fatal(err)
	}
}
