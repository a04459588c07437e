//go:build js

package main

import (
	"net/http"
	"syscall/js"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/host/server"
)

var version = js.Global().Get("version").String()

func environment(r *http.Request) server.Environment {
	host := r.Body.(*body).host
	bindings := host.Get("env")
	origins := bindings.Get("ALLOWED_ORIGINS")
	if origins.Type() == js.TypeObject && js.Global().Get("Array").Call("isArray", origins).Bool() {
		origins = origins.Call("join")
	}
	env := server.Environment{Version: version, Token: host.setting(bindings.Get("API_TOKEN")), Origins: host.setting(origins)}
	if namespace := bindings.Get("TEMPLATES"); namespace.Truthy() {
		env.Store = &store{host, namespace}
	}
	switch host.Get("failure").String() {
	case "memory":
		env.Failure = &fault.Error{Code: "limit-memory", Message: "the request needs more memory than a Worker has"}
	case "crash":
		env.Failure = &fault.Error{Code: fault.Internal, Message: "the engine failed; the Worker's log says why"}
	}
	return env
}

// setting reads a binding that is a variable, or else a secret from Secrets Store.
func (h host) setting(binding js.Value) server.Setting {
	switch binding.Type() {
	case js.TypeUndefined, js.TypeNull:
		return server.Setting{}
	case js.TypeString:
		return server.Setting{Text: binding.String()}
	case js.TypeNumber, js.TypeBoolean:
		return server.Setting{Text: js.Global().Call("String", binding).String()}
	}
	return server.Setting{Fetch: func() (string, error) {
		secret, err := h.await("secret", binding)
		return secret.String(), err
	}}
}
