// Package server is the engine as an HTTP service. docs/workers.md describes the routes.
//
// It is plain Go, but keeps the rules of a Worker's warm instance: a request
// waits on nothing but its own body and its own reads of the store, only finished
// values are shared, and each answer is one Write.
package server

import (
	"net/http"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/host/folder"
	"github.com/proviso-engine/proviso/internal/host/report"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

const (
	jsonType       = "application/json; charset=utf-8"
	templatePrefix = "/v1/templates/"
)

// The codes of errors that are no template's fault.
const (
	badRequest    = "bad-request"
	unauthorized  = "unauthorized"
	notFound      = "not-found"
	wrongMethod   = "method-not-allowed"
	tooLarge      = "limit-request-size"
	storeUnusable = "store-unavailable"
	badBinding    = "binding-unavailable"
)

// Environment is what a deployment gives the service.
type Environment struct {
	Version string
	Token   Setting      // if it is not empty, every /v1 route needs it
	Origins Setting      // those that browsers may call from, between commas or spaces, or "*"
	Store   folder.Files // nil if there is none

	// Failure is the answer to a request that has already stopped one instance.
	Failure *fault.Error
}

// Setting is text that a deployment gives outright, or that has to be fetched.
type Setting struct {
	Text  string
	Fetch func() (string, error) // if it is not nil, it stands for Text
}

func (s Setting) read(name string) (string, *fault.Error) {
	if s.Fetch == nil {
		return s.Text, nil
	}
	text, err := s.Fetch()
	if err != nil {
		return "", &fault.Error{Code: badBinding, Message: "the binding " + name + " cannot be read: " + err.Error()}
	}
	return text, nil
}

// Handler serves the routes. It is safe for concurrent use.
type Handler struct {
	kit         *frontend.Kit
	environment func(*http.Request) Environment
	cache       cache
}

// New returns a handler. It asks for the environment at each request, since a
// Worker's secrets may change while it stays warm.
func New(kit *frontend.Kit, environment func(*http.Request) Environment) *Handler {
	return &Handler{kit: kit, environment: environment}
}

// exchange is one request, and its answer.
type exchange struct {
	Environment
	kit     *frontend.Kit
	request *http.Request
	cache   *cache

	status int
	header http.Header
	reply  jsontext.Writer // JSON, or any other bytes
}

func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	x := &exchange{kit: h.kit, request: r, cache: &h.cache, status: http.StatusOK, header: w.Header()}
	x.header.Set("Content-Type", jsonType)
	x.header.Set("X-Content-Type-Options", "nosniff")
	x.header.Set("Cache-Control", "no-store")
	defer func() {
		if r := recover(); r != nil {
			x.fail(fault.Of(r))
		}
		w.WriteHeader(x.status)
		w.Write(x.reply.Bytes) // it fails only when the client has gone
	}()
	x.Environment = h.environment(r)
	x.route()
}

func (x *exchange) route() {
	path := x.request.URL.Path
	if x.allowOrigin() && x.answerPreflight() {
		return
	}
	if path == "/v1" || strings.HasPrefix(path, "/v1/") {
		x.needToken()
	}
	serve, methods := (*exchange).health, "POST"
	switch {
	case path == "/healthz":
		methods = "GET, HEAD"
	case path == "/v1/render":
		serve = (*exchange).render
	case path == "/v1/explain":
		serve = (*exchange).explain
	case path == "/v1/check":
		serve = (*exchange).check
	case path == "/v1/condition":
		serve = (*exchange).condition
	case path == "/v1/form":
		serve = (*exchange).form
	case strings.HasPrefix(path, templatePrefix):
		serve = (*exchange).renderStored
	default:
		fault.Raise(notFound, "there is no route "+fault.Quote(path))
	}
	x.needMethod(methods)
	must(x.Failure)
	serve(x)
}

func (x *exchange) needMethod(methods string) {
	for method := range strings.SplitSeq(methods, ", ") {
		if method == x.request.Method {
			return
		}
	}
	x.header.Set("Allow", methods)
	fault.Raise(wrongMethod, "this route takes "+methods+", not "+fault.Quote(x.request.Method))
}

func (x *exchange) health() {
	x.reply.Open('{')
	x.reply.Key("version").String(x.Version)
	x.reply.Close('}')
}

func (x *exchange) fail(err *fault.Error) {
	x.status, x.reply.Bytes = statusOf(err), nil
	x.header.Set("Content-Type", jsonType)
	err.Message = strings.ToValidUTF8(err.Message, "\ufffd") // it may quote the URL
	report.Error(&x.reply, err)
}

func statusOf(err *fault.Error) int {
	switch err.Code {
	case badRequest, fault.BadOption:
		return http.StatusBadRequest
	case fault.BadJSON:
		if err.Phase == "" {
			return http.StatusBadRequest // the request's own JSON, not a template's
		}
	case unauthorized:
		return http.StatusUnauthorized
	case notFound:
		return http.StatusNotFound
	case wrongMethod:
		return http.StatusMethodNotAllowed
	case tooLarge:
		return http.StatusRequestEntityTooLarge
	case fault.Internal:
		return http.StatusInternalServerError
	case storeUnusable, badBinding:
		return http.StatusServiceUnavailable
	}
	return http.StatusUnprocessableEntity
}

// must raises err, if there is one.
func must(err *fault.Error) {
	if err != nil {
		panic(err)
	}
}
