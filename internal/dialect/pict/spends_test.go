package pict_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/proviso-engine/proviso/internal/testkit"
)

func TestEverySpendCounts(t *testing.T) {
	long, keys := strings.Repeat("k", 16_000), ""
	for i := range 1000 {
		keys += `,"` + strconv.Itoa(1000-i) + `": ""`
	}
	indexed := parse(`{"O": {` + keys[1:] + "}}")
	testkit.ExpectEverySpendToCount(t, "pict", []testkit.Witness{
		{Template: "{~D:Record.L~}", Data: parse(`{"L": [[` + strings.Repeat("null,", 1000) + "null]]}"), Steps: 8000},
		{Template: "{~DJ:Record.O~}", Data: indexed, Steps: 30_000},
		{Template: "{~TS:None:Record.O~}", Data: indexed, Steps: 20_000},
		{Template: "{~TFA:Record.T~}", Data: parse(`{"T": "` + long + `"}`), Steps: 160_000},
		{Template: "{~DateOnlyYMD:Record.T~}", Data: parse(`{"T": "` + strings.Repeat("a ", 1000) + `"}`), Steps: 18_000},
		{Template: "{~TIf:None::Record.L^LNGT^Record.N~}", Data: parse(`{"L": [], "N": "1e-320"}`), Steps: 500},
		{Template: "{~D:Record.L[].A~}", Data: parse(`{"L": [` + strings.Repeat("1,", 1000) + "1]}"), Steps: 20_000},
		{Template: "{~S:A^999~}", Data: parse(`{"A": 1.5}`), Steps: 10_000},
		{Template: "{~D:Pict~}", Globals: parse(`{"Pict": {"` + long + `": 1}}`), Steps: 1000},
	})
}
