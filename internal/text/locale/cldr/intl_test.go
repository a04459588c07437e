//go:build !js

package cldr

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/proviso-engine/proviso/internal/text/datetime"
	"github.com/proviso-engine/proviso/internal/text/decimal"
	"github.com/proviso-engine/proviso/internal/text/locale"
	"github.com/proviso-engine/proviso/internal/text/numfmt"
)

var (
	sweptNumbers = []float64{0, 0.256, 1, -7.5, 1000, 1234.5, 21000, -12345.678, 999999, 2000000, 123456789.12, 5e12}
	sweptCounts  = strings.Fields("0 1 2 3 4 5 6 7 10 11 12 14 19 20 21 22 25 100 101 102 111 1000000 0.1 0.5 1.0 1.5 2.10 11.11")
)

// knownDifferences has patterns for the name of a pack and a topic.
var knownDifferences = map[string]string{
	`^ht `:                        "Intl lacks the language, and answers in English",
	`^(ba|qu|shn)\b.* plurals`:    "CLDR has no plural rules for the language, and Intl takes those of English",
	`^(el|zh-Hans-SG)\b.* months`: "Intl writes a month alone by a pattern that does not have its stand-alone name",
	`^en-(BE|DE|EE|ES|FI|FR|IT|LT|LV|NL|PT|SI|SK) currency`:                     "Intl gives the euro the separators of English, and CLDR's JSON the region's",
	`^fr-CH (decimal|percent|currency)|^(ko|ps)\b.* times|^ps\b.* compact_long`: "the data in Node, from CLDR 48.0, is not that of the JSON of 48.2",
	`^nl dates`: "a built-in locale keeps the names of Java 17",
}

func reasonFor(l *locale.Locale, topic string) string {
	for pattern, reason := range knownDifferences {
		if regexp.MustCompile(pattern).MatchString(l.Pack + " " + topic) {
			return reason
		}
	}
	return ""
}

func TestAgreesWithIntl(t *testing.T) {
	var locales []*locale.Locale
	for _, name := range slices.Sorted(maps.Keys(sections())) {
		locales = append(locales, mustFind(t, name))
	}
	release, answers := askIntl(t, locales)
	asked, agreed, reasons := map[string]int{}, map[string]int{}, map[string]int{}
	for i, l := range locales {
		for topic, all := range answers[i] {
			for j, ours := range answer(t, l, topic) {
				if asked[topic]++; ours == all[j] {
					agreed[topic]++
				} else if reason := reasonFor(l, topic); reason != "" {
					reasons[reason]++
				} else if release != "48.0" {
					reasons["this Node has CLDR "+release]++
				} else {
					t.Errorf("%s %s: got %+q, and Intl %+q", l.Pack, topic, ours, all[j])
				}
			}
		}
	}
	total, alike := 0, 0
	for _, topic := range slices.Sorted(maps.Keys(asked)) {
		t.Logf("%s: %d of %d", topic, agreed[topic], asked[topic])
		total, alike = total+asked[topic], alike+agreed[topic]
	}
	for _, reason := range slices.Sorted(maps.Keys(reasons)) {
		t.Logf("%d differ because %s", reasons[reason], reason)
	}
	if t.Logf("%d locales: %d of %d", len(locales), alike, total); len(locales) < 400 || len(asked) != 10 || alike*100 < total*95 {
		t.Error("too few agree")
	}
}

func askIntl(t *testing.T, locales []*locale.Locale) (release string, answers []map[string][]string) {
	var asked []map[string]string
	for _, l := range locales {
		asked = append(asked, map[string]string{"tag": l.Pack, "currency": l.Currency})
	}
	questions, _ := json.Marshal(map[string]any{"locales": asked, "numbers": sweptNumbers, "counts": sweptCounts})
	node := exec.Command("node", "testdata/intl.mjs")
	node.Stdin, node.Stderr = bytes.NewReader(questions), os.Stderr
	var reply struct {
		Release string
		Answers []map[string][]string
	}
	if err := json.Unmarshal(must(node.Output())(t), &reply); err != nil {
		t.Fatal(err)
	}
	return reply.Release, reply.Answers
}

func answer(t *testing.T, l *locale.Locale, topic string) (texts []string) {
	date := func(format string, kind datetime.Kind, month, day int) {
		at := time.Date(2026, time.Month(month), day, 17, 5, 9, 0, time.UTC)
		texts = append(texts, string(must(datetime.CompileJava(format, kind, l))(t).Append(nil, at.UnixMilli(), datetime.UTC)))
	}
	switch topic {
	case "months":
		for month := range 12 {
			date("LLLL", datetime.DateOnly, 1+month, 1)
		}
	case "weekdays":
		texts = l.LoneDays[:]
	case "dates":
		for _, style := range []string{"short", "medium", "long", "full"} {
			date(style, datetime.DateOnly, 3, 9)
		}
	case "times":
		date("short", datetime.TimeOnly, 3, 9)
		date("medium", datetime.TimeOnly, 3, 9)
	case "plurals":
		for _, count := range sweptCounts {
			texts = append(texts, l.Plural(must(decimal.Parse(count))(t)))
		}
	default:
		style := must(numfmt.CompileStyle(numfmt.Style{Type: topic, MinDecimals: -1, MaxDecimals: -1}, l))(t)
		for _, n := range sweptNumbers {
			texts = append(texts, string(must(style.AppendFloat(nil, n))(t)))
		}
	}
	return texts
}
