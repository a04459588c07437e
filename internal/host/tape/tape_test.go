package tape

import (
	"testing"

	"github.com/proviso-engine/proviso/internal/analysis/reads"
	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/limit"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/jsontext"
)

// rows selects {n, rows: [{n}]}.
var rows = &reads.Selection{Shape: value.NewShape([]string{"n", "rows"}), Fields: []*reads.Selection{
	{Whole: true},
	{Keys: true, Items: &reads.Selection{Shape: value.NewShape([]string{"n"}), Fields: []*reads.Selection{{Whole: true}}}},
}}

const one = "\x04\x00\x00\x00\x00\x00\x00\xf0\x3f"

var tapes = []struct{ tape, want string }{
	{"\x0a" + one + "\x07\x03\x00\x00\x00" + "\x0a\x03" + "\x00" + "\x05\x02\x00\x00\x00é", `{"n":1,"rows":[{"n":true},null,"é"]}`},
	{"\x0a\x00\x08\x02\x00\x00\x00", `{"rows":[null,null]}`},
	{"\x09\x02\x00\x00\x00" + "\x01\x00\x00\x00a\x00" + "\x01\x00\x00\x00b\x02", `{"b":false}`},
	{"\x0b\x01\x00\x00\x00f\x05\x00\x00\x00{a:1}", `{"a":1}`},
	{"\x05\xff\x00\x00\x00short", fault.BadData},
	{"\x63", fault.BadData},
	{"\x08\xff\xff\xff\xff", "limit-data-size"},
}

func read(r *Reader, tape []byte, limits *limit.Limits) (result string) {
	r.Reset(tape)
	if err := fault.Catch(func() { result = string(jsontext.Append(nil, r.Value(rows, limits))) }); err != nil {
		return err.Code
	}
	return result
}

func TestReader(t *testing.T) {
	var r Reader
	for _, c := range tapes {
		if got := read(&r, []byte(c.tape), limit.Standard()); got != c.want {
			t.Errorf("%q gave %s, want %s", c.tape, got, c.want)
		}
	}
}

// FuzzReader checks that no tape crashes the reader, and that an earlier tape leaves no trace.
func FuzzReader(f *testing.F) {
	for _, c := range tapes {
		f.Add([]byte(c.tape))
	}
	limits := limit.Standard()
	limits.Set(limit.DataSize, 1<<16)
	var used Reader
	f.Fuzz(func(t *testing.T, tape []byte) {
		if got, want := read(&used, tape, limits), read(new(Reader), tape, limits); got != want {
			t.Fatalf("a used reader gave %s, and a new one %s", got, want)
		}
	})
}
