package datetime

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/proviso-engine/proviso/internal/text/locale"
)

func mustLoad(t *testing.T, name string) *Zone {
	t.Helper()
	z, err := LoadZone(name)
	if err != nil {
		t.Fatal(err)
	}
	return z
}

func TestCalendarAgreesWithGo(t *testing.T) {
	for days := int64(-1e6); days < 1e6; days += 11 {
		want := time.Unix(days*86400, 0).UTC()
		year, month, dayOfMonth := gregorian.date(days)
		weekYear, week := gregorian.week(days, isoWeek)
		wantYear, wantWeek := want.ISOWeek()
		if int(year) != want.Year() || time.Month(month) != want.Month() || int(dayOfMonth) != want.Day() ||
			time.Weekday(weekday(days)) != want.Weekday() || int(weekYear) != wantYear || int(week) != wantWeek ||
			gregorian.days(year, month, dayOfMonth) != days || historical.days(historical.date(days)) != days {
			t.Fatalf("%v: got %d-%d-%d, week %d of %d", want, year, month, dayOfMonth, week, weekYear)
		}
	}
}

func TestLoadZone(t *testing.T) {
	p := CompileDayJS("Z", locale.Default)
	for name, want := range map[string]string{
		"europe/PARIS": "+01:00", "utc": "+00:00", "Etc/GMT+5": "-05:00", "Asia/Calcutta": "+05:30",
		"GMT+2": "+02:00", "GMT-0330": "-03:30", "UTC+10": "+10:00", "+05:45": "+05:45",
	} {
		if got := string(p.Append(nil, 0, mustLoad(t, name))); got != want {
			t.Errorf("%s: got %s", name, got)
		}
	}
	if got := mustLoad(t, "asia/TOKYO").Name(); got != "Asia/Tokyo" {
		t.Errorf("got %s", got)
	}
	for _, name := range []string{"", "Local", "Paris", "Europe/", "Mars/Olympus", "GMT+25", "GMT+", "Europe/Paris "} {
		if _, err := LoadZone(name); err == nil || !strings.Contains(err.Error(), `unknown time zone "`+name+`"`) {
			t.Errorf("%q: got %v", name, err)
		}
	}
}

func TestOutOfRangeIsRefused(t *testing.T) {
	for _, f := range []float64{math.NaN(), math.Inf(1), -9e15} {
		if _, ok := FromFloat(f); ok {
			t.Errorf("%v is no instant", f)
		}
	}
	for unit := Millisecond; unit <= Year; unit++ {
		for _, count := range []int64{math.MaxInt64, math.MinInt64, 9e15} {
			if got, ok := Add(0, count, unit); ok {
				t.Errorf("adding %d of unit %d gave %d", count, unit, got)
			}
		}
	}
	if _, err := ParseUnit("fortnight"); err == nil {
		t.Error("fortnight is no unit")
	}
}

// The original engines get these wrong: they shift a timestamp and the week by the zone's offset, and see a date in "item 1".
func TestFaultsAreNotCopied(t *testing.T) {
	got := CompileDayJS("X W", locale.Default).Append(nil, 1741129567000, mustLoad(t, "Europe/Paris"))
	if string(got) != "1741129567 10" {
		t.Errorf("got %s", got)
	}
	if instant, ok := ParseLoose("item 1", UTC); ok {
		t.Errorf("got %d", instant)
	}
}

func TestQuarters(t *testing.T) {
	may, _ := ParseLoose("2025-05-31", UTC)
	later, _ := Add(may, 2, Quarter)
	var out []byte
	for _, instant := range []int64{StartOf(may, Quarter), EndOf(may, Quarter), later} {
		out = CompileDayJS("MM-DD ", locale.Default).Append(out, instant, UTC)
	}
	if string(out) != "04-01 06-30 11-30 " {
		t.Errorf("got %s", out)
	}
}

func TestReadingAndWritingDoNotAllocate(t *testing.T) {
	zone, buf := mustLoad(t, "America/New_York"), make([]byte, 0, 256)
	script := CompileLocalisedDayJS("LLLL Do Z z", locale.Default)
	full, _ := CompileJava("full", DateTime, locale.Default)
	iso, _ := CompileJava("iso", DateTime, locale.Default)
	allocations := testing.AllocsPerRun(10, func() {
		a, _ := ParseLoose("2025-03-04T15:06:07Z", zone)
		b, _ := iso.Parse("2025-03-04T15:06:07", zone)
		full.Append(script.Append(buf, a, zone), b, zone)
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

// exercise checks that whatever is read lies in range, and can be written.
func exercise(t *testing.T, p *Pattern, text string, instant int64) {
	zone := mustLoad(t, "Australia/Lord_Howe")
	for _, text := range []string{text, string(p.Append(nil, instant, zone))} {
		if read, err := p.Parse(text, zone); err == nil && !inRange(read) {
			t.Errorf("%q was read as %d", text, read)
		}
	}
}

func FuzzDayJS(f *testing.F) {
	f.Add("[on] LLLL Do ll wo SS", "on 4 March 2025", int64(0))
	f.Add("YY-MMM-D h:mm:ss.SSS a ZZ", "25-Mar-4 3:06:07.100 pm +0100", int64(-1e14))
	f.Fuzz(func(t *testing.T, pattern, text string, instant int64) {
		exercise(t, CompileLocalisedDayJS(pattern, locale.Default), text, instant)
	})
}

func FuzzJava(f *testing.F) {
	for _, pattern := range []string{"G yyyy-MMM-dd'T'hh a zzzz XXX", "YYYY ww u W F D", "iso_m_nz", "xs fu", "long_short"} {
		f.Add(pattern, "2025-03-04T15:06:07+01:00", int64(1741129567000))
	}
	f.Fuzz(func(t *testing.T, pattern, text string, instant int64) {
		if p, err := CompileJava(pattern, Kind(len(text)%3), locale.Default); err == nil {
			exercise(t, p, text, instant)
		}
	})
}

func FuzzParseLoose(f *testing.F) {
	for _, text := range []string{"20250304", "+012025-03-04T15:06:07.1+01:00", "Tue Mar 04 2025 3:06:07 PM GMT+0100 (CET)"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if read, ok := ParseLoose(text, UTC); ok && !inRange(read) {
			t.Errorf("%q was read as %d", text, read)
		}
	})
}

func TestNow(t *testing.T) {
	if behind := time.Now().UnixMilli() - Now(); behind < -hour || behind > hour {
		t.Errorf("%d ms behind", behind)
	}
}
