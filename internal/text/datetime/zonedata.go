package datetime

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

// The tables in zonetables.go are a fraction of the size of time/tzdata, and nothing is decoded until
// a zone is asked for. scripts/data/zones describes their layout.

// loaded holds zones under their proper names only, which bounds it.
var loaded struct {
	sync.Mutex
	zones []*Zone
}

// LoadZone finds a zone by its IANA name, in any case, or makes one for an offset such as GMT+2 or -05:30.
func LoadZone(name string) (*Zone, error) {
	if name == UTC.name {
		return UTC, nil
	}
	loaded.Lock()
	defer loaded.Unlock()
	for _, z := range loaded.zones {
		if len(z.name) == len(name) && strings.EqualFold(z.name, name) {
			return z, nil
		}
	}
	if z := findZone(name); z != nil {
		loaded.zones = append(loaded.zones, z)
		return z, nil
	}
	s := scanner{name}
	_ = s.take("GMT") || s.take("UTC")
	if offset, ok := s.looseOffset(); ok && s.done() {
		return &Zone{name: strings.Clone(name), periods: []period{{offset: offset}}}, nil
	}
	return nil, errors.New("unknown time zone " + strconv.Quote(name) + ": use an IANA name, such as Europe/Paris")
}

func findZone(name string) *Zone {
	records := varints(zoneOffsets)
	for lines := zoneNames; lines != ""; {
		var aliases, alias string
		aliases, lines, _ = strings.Cut(lines, "\n")
		size := records.next()
		for aliases != "" {
			if alias, aliases, _ = strings.Cut(aliases, " "); strings.EqualFold(alias, name) {
				return decodeZone(alias, records[:size])
			}
		}
		records = records[size:]
	}
	return nil
}

// varints is a run of signed numbers, as encoding/binary writes them.
type varints string

func (v *varints) next() int64 {
	var n int64
	for shift := 0; ; shift += 7 {
		b := (*v)[0]
		*v = (*v)[1:]
		if n |= int64(b&0x7f) << shift; b < 0x80 {
			return n>>1 ^ -(n & 1)
		}
	}
}

func decodeZone(name string, record varints) *Zone {
	z := &Zone{name: name}
	for i := range z.names {
		z.names[i] = zoneNaming{nthPart(zoneLabels, "\n", int(record.next())), int(record.next())}
	}
	kinds := make([]period, record.next())
	for i := range kinds {
		n := record.next()
		kinds[i] = period{offset: n >> 2 * second, summer: n&1 != 0, renamed: n&2 != 0}
	}
	if record.next() == 1 {
		z.yearly = &rule{standard: record.next() * second, other: record.next() * second}
		for _, d := range [...]*ruleDay{&z.yearly.start, &z.yearly.end} {
			*d = ruleDay{month: record.next(), week: record.next(), weekday: record.next(), time: record.next() * second}
		}
	}
	z.periods = append(z.periods, kinds[0])
	latest := make([]int64, len(kinds))
	for record != "" {
		kind, step := record.next(), record.next()
		latest[kind] += step >> 2 * [...]int64{day, hour, minute, second}[step&3]
		z.changes, z.periods = append(z.changes, latest[kind]), append(z.periods, kinds[kind])
	}
	standard := z.periods[len(z.changes)].offset
	if z.yearly != nil {
		standard = min(z.yearly.standard, z.yearly.other)
	}
	z.early = &Zone{name: name, names: z.names, periods: []period{{offset: standard}}}
	return z
}

func nthPart(text, separator string, n int) string {
	for range n {
		_, text, _ = strings.Cut(text, separator)
	}
	text, _, _ = strings.Cut(text, separator)
	return text
}

// label returns what Java calls the zone, such as CEST or Central European Summer Time. Plain offsets have no label.
func (z *Zone) label(l *locale.Locale, long bool, p period) string {
	if z == UTC {
		if !long {
			return z.name
		}
		z, _ = LoadZone("Etc/UTC")
	}
	names := z.names[0]
	if p.renamed {
		names = z.names[1]
	}
	column := 0
	if long {
		column++
	}
	if p.summer {
		column += 2
	}
	own := ""
	if place := slices.Index(labelledPacks[:], l.Pack); place >= 0 {
		own = nthPart(names.labels, "|", 4*place+column)
	} else if names.labels != "" && names.family >= 0 {
		// An abbreviation serves in any language, but an English name does not.
		if own = l.ZoneName(names.family, long, p.summer); long {
			return own
		}
	} else if long {
		return ""
	}
	if own != "" {
		return own
	}
	return nthPart(names.labels, "|", column)
}

// labelledPacks have their columns in zoneLabels. Other packs bring their own names.
var labelledPacks = [...]string{"en", "en-GB", "de", "fr", "nl"}
