package freemarker

import (
	"slices"
	"strings"

	"github.com/proviso-engine/proviso/internal/core/fault"
	"github.com/proviso-engine/proviso/internal/core/program"
	"github.com/proviso-engine/proviso/internal/core/value"
	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/frontend"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/typed"
)

func dateKind(v value.Value) datetime.Kind {
	switch v.Flavor() {
	case value.DateOfMoment, value.Day:
		return datetime.DateOnly
	case value.TimeOfMoment, value.TimeOfDay:
		return datetime.TimeOnly
	}
	return datetime.DateTime
}

func ofDate(instant int64, kind datetime.Kind) value.Value {
	flavors := [...]value.Flavor{datetime.DateOnly: value.DateOfMoment, datetime.TimeOnly: value.TimeOfMoment}
	return value.OfDate(float64(instant)).WithFlavor(flavors[kind])
}

func numberToDate(s *site, r program.Runtime, a []value.Value) value.Value {
	instant, ok := datetime.FromFloat(s.subjectNumber(r, a[0]))
	if !ok {
		fault.Raise(fault.BadValue, s.named(0)+" is too large a number of milliseconds for a date")
	}
	return ofDate(instant, datetime.Kind(s.variant))
}

// toDate is ?date, ?time and ?datetime, which read a string or narrow a date.
func toDate(s *site, r program.Runtime, a []value.Value) value.Value {
	v, kind := a[0], datetime.Kind(s.variant)
	if len(a) == 1 && s.settings(r).dates[kind] == "" { // no format could read it as text
		v = typed.AsDate(v)
	}
	if v.Kind() == value.Date {
		if len(a) > 1 {
			s.refuse(0, v, "a string")
		} else if dateKind(v) == kind {
			return v
		} else if dateKind(v) != datetime.DateTime {
			s.refuse(0, v, "a date with a time")
		}
		return ofDate(int64(v.Num()), kind)
	}
	current := s.settings(r)
	text, format := s.text(r, 0, v), current.dates[kind]
	if len(a) > 1 {
		format = s.argument(r, 1, a[1])
	}
	instant, err := s.cache.date(r, format, kind, current.locale).Parse(text, current.zone)
	if err != nil {
		advice := ""
		if format == "" {
			advice = "; name its format, as in ?" + s.Name + ".iso"
		}
		fault.Raise(fault.BadValue, "?"+s.Name+" cannot read "+s.named(0)+": "+err.Error()+advice)
	}
	return ofDate(instant, kind)
}

func needDate(s *site, _ program.Runtime, a []value.Value) value.Value {
	v := typed.AsDate(a[0])
	if v.Kind() != value.Date {
		s.refuse(0, v, "a date")
	}
	return v
}

// shortZones are the names that Java has beside IANA's, each before what it stands for.
const shortZones = " ACT Australia/Darwin AET Australia/Sydney AGT America/Argentina/Buenos_Aires ART Africa/Cairo" +
	" AST America/Anchorage BET America/Sao_Paulo BST Asia/Dhaka CAT Africa/Harare CNT America/St_Johns CST America/Chicago" +
	" CTT Asia/Shanghai EAT Africa/Addis_Ababa ECT Europe/Paris IET America/Indiana/Indianapolis IST Asia/Kolkata" +
	" JST Asia/Tokyo MIT Pacific/Apia NET Asia/Yerevan NST Pacific/Auckland PLT Asia/Karachi PNT America/Phoenix" +
	" PRT America/Puerto_Rico PST America/Los_Angeles SST Pacific/Guadalcanal VST Asia/Ho_Chi_Minh "

const zoneSearchCost = 2500

// loadZone returns a zone, and the name that .time_zone gives it.
func loadZone(r program.Runtime, kit *frontend.Kit, name string) (*datetime.Zone, string) {
	name = strings.Clone(name)
	if _, rest, found := strings.Cut(shortZones, " "+name+" "); found && len(name) == 3 {
		zone, _ := loadZone(r, kit, rest[:strings.IndexByte(rest, ' ')])
		return zone, name
	}
	zone, err := kit.Zone(name)
	if err != nil || strings.ContainsAny(name, "0123456789") { // only a zone that was found by its name is remembered
		r.Spend(zoneSearchCost + 2*len(name))
	}
	check(err)
	if strings.HasPrefix(name, "GMT+") || strings.HasPrefix(name, "GMT-") {
		offset, err := datetime.CompileJava("'GMT'XXX", datetime.DateTime, locale.Default)
		check(err)
		return zone, strings.Replace(string(offset.Append(nil, 0, zone)), "Z", "+00:00", 1)
	}
	return zone, zone.Name()
}

// toISO is ?iso_utc, ?iso_local and ?iso(zone), with the options in their names as its fixed format.
func toISO(s *site, r program.Runtime, a []value.Value) value.Value {
	v, zone := needDate(s, r, a), s.settings(r).zone
	if s.Name == "iso_utc" {
		zone = datetime.UTC
	} else if len(a) > 1 {
		zone, _ = loadZone(r, s.initial.kit, s.argument(r, 1, a[1]))
	}
	return ofBytes(appendDate(r, nil, v, s.fixed, zone, locale.Default, &s.cache))
}

// splitISO splits a name such as iso_utc_ms_nz into a built-in and a date format.
func splitISO(name string) (builtIn, format string) {
	builtIn, noZone := strings.CutSuffix(name, "_nz")
	format = "iso_s"
	if i := strings.LastIndexByte(builtIn, '_'); i >= 0 && slices.Contains([]string{"_h", "_m", "_ms"}, builtIn[i:]) {
		builtIn, format = builtIn[:i], "iso"+strings.TrimSuffix(builtIn[i:], "_ms") // which shows them unless they are zero
	}
	if noZone {
		format += "_nz"
	}
	return builtIn, format
}

const clockCost = 150 // the wasm has to ask its host

func now(s *site, _ program.Runtime, _ []value.Value) value.Value {
	return ofDate(s.now(), datetime.DateTime)
}
