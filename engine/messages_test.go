package engine_test

import (
	"errors"
	"testing"

	"github.com/proviso-engine/proviso/engine"
)

func TestMessagesFromFiles(t *testing.T) {
	messages, err := engine.ReadMessages(
		engine.MessageFile{Name: "messages_de.properties", Content: []byte("hello=Gr\xfc\xdf dich, {d.name}")},
		engine.MessageFile{Name: "fr.json", Content: []byte(`{"bye": "Bye"}`), Locale: new("")},
	)
	if err != nil {
		t.Fatal(err)
	}
	options := engine.Options{Dialect: engine.Carbone, Locale: "de-DE", Messages: messages}
	if got, err := engine.Render("{t(hello)}. {t(bye)}", map[string]any{"name": "Ada"}, options); got != "Grüß dich, Ada. Bye" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAFaultInMessagesHasItsPlace(t *testing.T) {
	_, err := engine.ReadMessages(engine.MessageFile{Name: "de.json", Content: []byte("{\n\"a\": true}")})
	if fault, ok := errors.AsType[*engine.Error](err); !ok || fault.Span.File != "de.json" || fault.Span.Line != 2 {
		t.Errorf("got %v", err)
	}
}
