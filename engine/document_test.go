package engine_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"log"
	"os"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/proviso-engine/proviso/engine"
)

func invoiceFile() []byte {
	file, err := os.ReadFile("../testdata/documents/invoice.docx")
	if err != nil {
		log.Fatal(err)
	}
	return file
}

func ExampleRenderDocument() {
	data := engine.JSON(`{"number": 7, "customer": "Fir & Pine", "date": "2026-03-09", "total": 25,
		"items": [{"name": "Saw", "quantity": 2, "price": 12.5, "stock": 4}]}`)
	result, err := engine.RenderDocument(invoiceFile(), data, engine.Options{Locale: "en-GB"})
	if err != nil {
		log.Fatal(err)
	}
	contents, err := engine.ReadDocument(result, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.ReplaceAll(contents.Parts[0].Text, "\t", " | "))
	// Output:
	// Invoice 7
	// Billed to Fir & Pine on 9 March 2026
	// Description | Quantity | Unit price | Stock | Amount
	// Saw | 2 | 12.50 | In stock | 25.00
	// Total 25.00
}

func TestDocument(t *testing.T) {
	d, err := engine.CompileDocument(invoiceFile(), engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	data := map[string]any{"paid": true}
	explanation, err := d.Explain(data)
	if err != nil {
		t.Fatal(err)
	}
	paid := d.Branches()[explanation.Steps[1].Branch]
	if body := d.Contents().Parts[0]; body.Name != paid.Body.File || body.Text[paid.Body.Start:paid.Body.End] != "Paid, with thanks." {
		t.Errorf("got the branch %+v", paid)
	}
	var renders sync.WaitGroup
	for range 4 {
		renders.Go(func() {
			if result, err := d.Render(data); err != nil || !reflect.DeepEqual(result, explanation.Document) {
				t.Errorf("a render differs from the explained one: %v", err)
			}
		})
	}
	renders.Wait()
	if found, err := d.Examples(nil); err != nil || len(found.Unknown)+len(found.Unreachable) > 0 {
		t.Errorf("got %+v, %v", found, err)
	}
}

func TestBadDocument(t *testing.T) {
	_, err := engine.RenderDocument(invoiceFile()[:100], nil, engine.Options{})
	if fault, ok := errors.AsType[*engine.Error](err); !ok || fault.Code != "document-truncated" {
		t.Errorf("got %v", err)
	}
	found := engine.CheckDocument(invoiceFile(), engine.JSON(`{"custommer": 1}`), engine.Options{})
	if len(found) != 1 || found[0].Code != "unknown-path" || found[0].Span.File != "word/document.xml" {
		t.Errorf("got %+v", found)
	}
}

func TestDocumentTakesOtherGlobals(t *testing.T) {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"mimetype":    "application/vnd.oasis.opendocument.text",
		"content.xml": "<office:text><text:p>{d.name} of {c.firm}</text:p></office:text>",
	} {
		entry, _ := archive.Create(name)
		fmt.Fprint(entry, content)
	}
	archive.Close()
	d, err := engine.CompileDocument(file.Bytes(), engine.Options{Globals: map[string]any{"firm": "Fir"}})
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(d.Paths(), []string{"name"}) {
		t.Errorf("got the paths %v", d.Paths())
	}
	for want, d := range map[string]*engine.Document{"Ann of Fir": d, "Ann of Pine": d.WithGlobals(map[string]any{"firm": "Pine"})} {
		result, err := d.Render(map[string]any{"name": "Ann"})
		if err != nil {
			t.Fatal(err)
		}
		if contents, err := engine.ReadDocument(result, engine.Options{}); err != nil || strings.TrimSpace(contents.Parts[0].Text) != want {
			t.Errorf("got %+v, %v; want %q", contents, err, want)
		}
	}
}
