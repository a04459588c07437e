// Packs writes a module for each locale into a folder: what "proviso/locales/<tag>" imports.
package main

import (
	"encoding/json"
	"log"
	"os"
	"path/filepath"

	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/locale/cldr"
)

func main() {
	for _, tag := range locale.Tags() {
		// js/bridge/packs.ts reads a pack's own module as text, so its form is fixed.
		name, _, _ := locale.PackFor(tag)
		module := `export { default } from "./` + name + `.js";`
		if name == tag {
			text, _ := json.Marshal(cldr.Pack(name))
			module = "export default " + string(text) + ";"
		}
		if err := os.WriteFile(filepath.Join(os.Args[1], tag+".js"), []byte(module+"\n"), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
