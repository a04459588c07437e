package server

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
)

func (x *exchange) needToken() {
	token, err := x.Token.read("API_TOKEN")
	must(err)
	if token == "" {
		return
	}
	// Some hosts split a header at its commas.
	scheme, given, _ := strings.Cut(strings.Join(x.request.Header.Values("Authorization"), ","), " ")
	given = strings.TrimSpace(given)
	if !sameSecret(given, strings.TrimSpace(token)) || !strings.EqualFold(scheme, "Bearer") || given == "" {
		x.header.Set("WWW-Authenticate", "Bearer")
		fault.Raise(unauthorized, `this route needs the header "Authorization: Bearer" with the right token`)
	}
}

// sameSecret compares digests, so that the time does not tell even where the lengths differ.
func sameSecret(a, b string) bool {
	digestA, digestB := sha256.Sum256([]byte(a)), sha256.Sum256([]byte(b))
	return subtle.ConstantTimeCompare(digestA[:], digestB[:]) == 1
}

// allowOrigin lets a page read the answer, and reports whether its origin is one of those configured.
func (x *exchange) allowOrigin() bool {
	origin := x.request.Header.Get("Origin")
	origins, err := x.Origins.read("ALLOWED_ORIGINS")
	if x.request.Method == http.MethodOptions {
		must(err) // other callers do not depend on it
	}
	for allowed := range strings.FieldsSeq(strings.ReplaceAll(origins, ",", " ")) {
		x.header.Set("Vary", "Origin")
		if allowed == "*" {
			x.header.Set("Access-Control-Allow-Origin", "*")
			return true
		}
		if origin != "" && strings.EqualFold(origin, strings.TrimSuffix(allowed, "/")) {
			x.header.Set("Access-Control-Allow-Origin", origin)
			return true
		}
	}
	return false
}

// answerPreflight reports whether the request was a browser's asking for leave, which carries no token.
func (x *exchange) answerPreflight() bool {
	if x.request.Method != http.MethodOptions {
		return false
	}
	x.status = http.StatusNoContent
	x.header.Del("Content-Type")
	x.header.Set("Access-Control-Allow-Methods", "GET, POST")
	x.header.Set("Access-Control-Allow-Headers", "Authorization, Content-Type")
	x.header.Set("Access-Control-Max-Age", "7200")
	return true
}
