package server

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/testkit"
)

func handlerIn(env Environment) *Handler {
	return New(testkit.Kit, func(*http.Request) Environment { return env })
}

// send takes a line such as "POST /v1/render", and headers such as "Origin: x".
func send(h http.Handler, line, body string, headers ...string) *httptest.ResponseRecorder {
	method, target, _ := strings.Cut(line, " ")
	request := httptest.NewRequest(method, target, strings.NewReader(body))
	for _, header := range headers {
		name, text, _ := strings.Cut(header, ": ")
		request.Header.Add(name, text)
	}
	answer := httptest.NewRecorder()
	h.ServeHTTP(answer, request)
	return answer
}

func wantBody(t *testing.T, answer *httptest.ResponseRecorder, want string) {
	t.Helper()
	if answer.Code != http.StatusOK || answer.Body.String() != want {
		t.Errorf("got %d %s, want %s", answer.Code, answer.Body, want)
	}
}

func wantError(t *testing.T, answer *httptest.ResponseRecorder, status int, code string) {
	t.Helper()
	var got struct{ Code, Message string }
	err := json.Unmarshal(answer.Body.Bytes(), &got)
	if err != nil || answer.Code != status || got.Code != code || got.Message == "" || answer.Header().Get("Content-Type") != jsonType {
		t.Errorf("got %d %.300s, want %d %s", answer.Code, answer.Body, status, code)
	}
}
