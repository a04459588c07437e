package server

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
	"unsafe"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/source"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// MostBody is the size of the largest request.
const MostBody = 8 << 20

// The room for a body before any of it has come.
const firstRead = 16 << 10

// ownLimits returns limits that fit a Worker's 128 MB. A request may lower them.
func ownLimits() *limit.Limits {
	limits := limit.Standard()
	limits.Set(limit.SourceSize, 1<<20)
	limits.Set(limit.OutputSize, 12<<20)
	limits.Set(limit.ValueSize, 8<<20)
	limits.Set(limit.DataSize, 24<<20)
	limits.Set(limit.DocumentSize, 16<<20)
	return limits
}

// body returns the request's text.
func (x *exchange) body() string {
	if x.request.ContentLength > MostBody {
		refuseSize()
	}
	// The stated length gets its room only once bytes have come, since the first read may wait for long.
	stated := int(x.request.ContentLength)
	body := make([]byte, 0, min(max(stated+1, 512), firstRead))
	for {
		n, err := x.request.Body.Read(body[len(body):cap(body)])
		if body = body[:len(body)+n]; len(body) > MostBody {
			refuseSize()
		}
		if err == io.EOF {
			break
		}
		if err != nil {
			fault.Raise(badRequest, "the body cannot be read: "+err.Error())
		}
		if len(body) == cap(body) {
			body = append(make([]byte, 0, roomFor(len(body), stated)), body...)
		}
	}
	if !utf8.Valid(body) {
		fault.Raise(badRequest, "the body is not in UTF-8")
	}
	return textOf(body)
}

func roomFor(read, stated int) int {
	if read <= stated {
		return stated + 1
	}
	return min(4*read, MostBody+1)
}

func refuseSize() {
	fault.Raise(tooLarge, "the request is larger than "+strconv.Itoa(MostBody>>20)+" MiB")
}

func parse(name, text string, limits *limit.Limits) value.Value {
	return jsontext.Parse(&source.File{Name: name, Text: text}, limits)
}

// fields reads a body that is an object with no keys but the known ones.
func (x *exchange) fields(known ...string) value.Value {
	body := parse("request", x.body(), ownLimits())
	if body.Kind() != value.Object {
		fault.Raise(badRequest, "the body must be a JSON object, such as {\""+known[0]+"\": …}")
	}
	for _, key := range body.Keys() {
		needKnown(key, known)
	}
	if body.Get(known[0]).IsNullish() {
		fault.Raise(badRequest, "the body has no "+fault.Quote(known[0]))
	}
	x.refuseOptionsInQuery(body, known)
	return body
}

// refuseOptionsInQuery leaves other parameters alone, as callers add them for logs and caches.
func (x *exchange) refuseOptionsInQuery(body value.Value, known []string) {
	if x.request.URL.RawQuery == "" {
		return
	}
	query := x.request.URL.Query()
	for _, name := range known {
		if given := body.Get(name); query.Has(name) && (given.IsNullish() || query.Get(name) != sourceOf(given)) {
			fault.Raise(fault.BadOption, "this route takes "+fault.Quote(name)+" in the body, not in the query")
		}
	}
}

func needKnown(option string, known []string) {
	if !slices.Contains(known, option) {
		fault.Raise(fault.BadOption, "unknown option "+fault.Quote(option)+"; this route takes "+strings.Join(known, ", "))
	}
}

// option returns an entry that is of one kind, if it is given at all.
func option(options value.Value, name string, kind value.Kind) value.Value {
	v := options.Get(name)
	frontend.IsGiven(name, v, kind)
	return v
}

func limitsOf(options value.Value) *limit.Limits { return frontend.DecodeLimits(options, ownLimits()) }

func (x *exchange) compileOptions(options value.Value) *frontend.Request {
	return frontend.Decode(x.kit, options, ownLimits())
}

// input returns data from the body, which was read before its own limits were known.
func input(body value.Value, name string, limits *limit.Limits) value.Value {
	v := body.Get(name)
	if own := ownLimits(); limits[limit.DataSize] < own[limit.DataSize] || limits[limit.DataDepth] < own[limit.DataDepth] {
		parse(name, string(jsontext.Append(nil, v)), limits)
	}
	return v
}

// inputs returns the data, which is an empty object by default, and what goes beside it.
func inputs(body value.Value, beside string, limits *limit.Limits) (data, further value.Value) {
	if data = input(body, "data", limits); data.Kind() == value.Absent {
		data = value.EmptyObject()
	}
	if further = input(body, beside, limits); further.IsNullish() {
		further = value.Value{}
	}
	return data, further
}

// sourceOf returns the text that spans point into: JSON as it was given, or the JSON of an object.
func sourceOf(v value.Value) string {
	if v.Kind() == value.String {
		return v.Str()
	}
	return string(jsontext.Append(nil, v))
}

// textOf views bytes that will not change while the text is in use.
func textOf(bytes []byte) string { return unsafe.String(unsafe.SliceData(bytes), len(bytes)) }
