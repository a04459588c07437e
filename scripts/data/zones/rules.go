package main

import (
	"bytes"
	"encoding/binary"
	"log"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type period struct {
	offset  int64
	summer  bool
	renamed bool // it has the zone's second set of names
}

type zone struct {
	changes  []int64
	periods  []period // one more than changes
	rule     string   // in the form of POSIX's TZ variable
	lastName string   // what IANA calls the last period
}

func (z *zone) hasSummer() bool {
	return slices.ContainsFunc(z.periods, func(p period) bool { return p.summer })
}

// readZone reads the 64-bit part of a TZif file (RFC 8536).
func readZone(file []byte) *zone {
	file = file[bytes.LastIndex(file, []byte("TZif")):]
	count := int(binary.BigEndian.Uint32(file[32:]))
	times, kinds, types := file[44:], file[44+8*count:], file[44+9*count:]
	periodOf := func(kind byte) period {
		entry := types[6*int(kind):]
		return period{int64(int32(binary.BigEndian.Uint32(entry))), entry[4] == 1, false}
	}
	lines := strings.Split(string(file), "\n")
	z := &zone{periods: []period{periodOf(0)}, rule: lines[len(lines)-2]}
	for i := range count {
		z.changes = append(z.changes, int64(binary.BigEndian.Uint64(times[8*i:])))
		z.periods = append(z.periods, periodOf(kinds[i]))
	}
	if count > 0 {
		names := types[6*binary.BigEndian.Uint32(file[36:]):]
		z.lastName, _, _ = strings.Cut(string(names[types[6*int(kinds[count-1])+5]:]), "\x00")
	}
	// IANA marks the winter of Ireland and a few others as the exception; Java marks their summer.
	original := slices.Clone(z.periods)
	for i := 1; i < count; i++ {
		if p, before, after := original[i], original[i-1], original[i+1]; p.summer && !before.summer && !after.summer && p.offset < min(before.offset, after.offset) {
			z.periods[i].summer, z.periods[i+1].summer = false, true
		}
	}
	return z
}

func (z *zone) encode(names [2]naming) []byte {
	var kinds []period
	for _, p := range z.periods {
		intern(&kinds, p)
	}
	numbers := []int64{names[0].labels, names[0].family, names[1].labels, names[1].family, int64(len(kinds))}
	for _, kind := range kinds {
		if numbers = append(numbers, kind.offset*4); kind.summer {
			numbers[len(numbers)-1]++
		}
		if kind.renamed {
			numbers[len(numbers)-1] += 2
		}
	}
	numbers = append(numbers, encodeRule(z.rule)...)
	latest := make([]int64, len(kinds))
	for i, at := range z.changes {
		kind := slices.Index(kinds, z.periods[i+1])
		for code, unit := range []int64{86400, 3600, 60, 1} {
			if step := at - latest[kind]; step%unit == 0 {
				numbers = append(numbers, int64(kind), step/unit*4+int64(code))
				break
			}
		}
		latest[kind] = at
	}
	var record []byte
	for _, n := range numbers {
		record = binary.AppendVarint(record, n)
	}
	return record
}

const (
	ruleName = `(?:<[^>]*>|[A-Za-z]+)`
	ruleTime = `([-+\d:]+)`
	ruleDay  = `,M(\d+)\.(\d)\.(\d)(?:/` + ruleTime + `)?`
)

var yearlyRule = regexp.MustCompile(`^` + ruleName + ruleTime + ruleName + ruleTime + `?` + ruleDay + ruleDay + `$`)

func encodeRule(rule string) []int64 {
	if !strings.Contains(rule, ",") {
		return []int64{0}
	}
	m := yearlyRule.FindStringSubmatch(rule)
	if m == nil {
		log.Fatalf("unsupported rule %q", rule)
	}
	behind := seconds(m[1], 0)
	numbers := []int64{1, -behind, -seconds(m[2], behind-3600)}
	for _, d := range [][]string{m[3:7], m[7:11]} {
		numbers = append(numbers, number(d[0]), number(d[1]), number(d[2]), seconds(d[3], 7200))
	}
	return numbers
}

func seconds(text string, fallback int64) int64 {
	if text == "" {
		return fallback
	}
	if rest, negative := strings.CutPrefix(text, "-"); negative {
		return -seconds(rest, 0)
	}
	parts := strings.Split(text+":0:0", ":")
	return number(parts[0])*3600 + number(parts[1])*60 + number(parts[2])
}

func number(text string) int64 { return must(strconv.ParseInt(text, 10, 64)) }
