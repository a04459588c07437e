//go:build js

package main

import (
	"errors"
	"io"
	"net/http"
	"strings"
	"syscall/js"
	"unsafe"

	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/host/server"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// The library's own streams, promises and KV client each leak a callback at
// every use, which a warm instance cannot afford. These take their place.

// rawBody gives what JavaScript passed as a request's body, which is its host.
type rawBody interface{ GetRawJSBody() js.Value }

// host does one request's waiting. It is the Host of js/worker/instance.ts.
type host struct{ js.Value }

// await calls a method that takes a callback last, and waits for the callback.
func (h host) await(method string, args ...any) (result js.Value, err error) {
	done := make(chan struct{})
	callback := js.FuncOf(func(_ js.Value, outcome []js.Value) any {
		if outcome[0].IsUndefined() {
			result = outcome[1]
		} else {
			err = errors.New(outcome[0].String())
		}
		close(done)
		return nil
	})
	defer callback.Release()
	h.Call(method, append(args, callback)...)
	<-done
	return result, err
}

// body fetches the whole of a request's body when it is first read.
type body struct {
	host
	bytes      js.Value
	read, size int
}

func (b *body) Read(into []byte) (n int, err error) {
	if b.bytes.IsUndefined() {
		if b.bytes = b.Get("bytes"); b.bytes.IsUndefined() {
			if b.bytes, err = b.await("body", server.MostBody); err != nil {
				return 0, err
			}
		}
		b.size = b.bytes.Length()
	}
	rest := b.bytes
	if b.read > 0 {
		rest = rest.Call("subarray", b.read)
	}
	n = js.CopyBytesToGo(into, rest)
	if b.read += n; b.read == b.size {
		err = io.EOF
	}
	return n, err
}

func (b *body) Close() error { return nil }

// wholeWriter answers with its one Write. The library's plain Write works only once in an instance's life.
type wholeWriter struct {
	http.ResponseWriter
	host host
}

func (w wholeWriter) Write(bytes []byte) (int, error) {
	// The library would hand the headers over in three calls each.
	fields := jsontext.Writer{Bytes: make([]byte, 0, 256)}
	fields.Open('{')
	for name, values := range w.Header() {
		fields.Key(name).String(strings.Join(values, ", "))
	}
	fields.Close('}')
	clear(w.Header())
	array := w.host.Call("answer", len(bytes), string(fields.Bytes))
	js.CopyBytesToJS(array, bytes)
	w.ResponseWriter.(interface{ WriteRawJSBody(js.Value) }).WriteRawJSBody(array)
	return len(bytes), nil
}

// store is a KV namespace.
type store struct {
	host
	namespace js.Value
}

func (s *store) Read(names []string) ([]folder.File, error) {
	wanted := make([]any, len(names))
	for i, name := range names {
		wanted[i] = map[string]any{"name": name, "binary": folder.KindOf(kit, name).Document}
	}
	contents, err := s.await("read", s.namespace, wanted)
	if err != nil {
		return nil, err
	}
	files := make([]folder.File, len(names))
	for i, name := range names {
		files[i].Name = name
		if content := contents.Index(i); !content.IsNull() {
			bytes := make([]byte, content.Length())
			js.CopyBytesToGo(bytes, content)
			files[i].Content, files[i].Found = unsafe.String(unsafe.SliceData(bytes), len(bytes)), true
		}
	}
	return files, nil
}

func (s *store) List(prefix string) ([]string, error) {
	listed, err := s.await("list", s.namespace, prefix)
	if err != nil {
		return nil, err
	}
	names := make([]string, listed.Length())
	for i := range names {
		names[i] = listed.Index(i).String()
	}
	return names, nil
}
