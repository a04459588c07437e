package locale

import (
	"cmp"
	"errors"
	"strings"
)

// tag is a BCP 47 tag, in its proper case and with old codes replaced.
type tag struct {
	language, script, region, variant string
	digits, calendar                  string // the keywords nu and ca. Other extensions say nothing that a pack holds
}

// parseTag also takes _ for -.
func parseTag(text string) (t tag, ok bool) {
	const longest = 100
	if len(text) > longest || strings.Trim(text, "-_0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
		return t, false
	}
	var extension, previous string
	for i, part := range strings.Split(strings.ReplaceAll(strings.ToLower(text), "_", "-"), "-") {
		switch size := len(part); {
		case size == 0 || size > 8:
			return t, false
		case i == 0:
			t.language = strings.Clone(part)
		case extension == "x":
			part = "" // private use may end in a single letter
		case size == 1:
			extension = part
		case extension == "u" && previous == "nu":
			t.digits = strings.Clone(part)
		case extension == "u" && previous == "ca":
			t.calendar = part
		case extension != "":
		case size == 4 && i == 1 && part[0] > '9':
			t.script = strings.ToUpper(part[:1]) + part[1:]
		case (size == 2 && part[0] > '9' || size == 3 && part[0] <= '9') && t.region+t.variant == "":
			t.region = strings.Clone(strings.ToUpper(part))
		case size > 4 || size == 4 && part[0] <= '9':
			t.variant = cmp.Or(t.variant, part)
		default:
			return t, false
		}
		previous = part
	}
	if now, isOld := findEntry(aliases, t.language); isOld {
		meant, _ := parseTag(now)
		t.language, t.script, t.region = meant.language, cmp.Or(t.script, meant.script), cmp.Or(t.region, meant.region)
	}
	if now, isOld := findEntry(aliases, t.region); isOld {
		t.region = now
	}
	return t, len(previous) != 1
}

// likely returns the script and the region that go with the rest of a tag.
func (t tag) likely() (script, region string) {
	entry, found := findEntry(likelyTags, t.language+"-"+cmp.Or(t.script, t.region))
	if !found {
		entry, _ = findEntry(likelyTags, t.language)
	}
	script, region, _ = strings.Cut(entry, "-")
	return cmp.Or(t.script, script), cmp.Or(t.region, region)
}

// pack drops the variant and then the region until a pack has the name. It never changes the script.
func (t tag) pack() (name string, found bool) {
	script, _ := t.likely()
	usual, _ := tag{language: t.language}.likely()
	for _, region := range [...]string{t.region, ""} {
		for _, variant := range [...]string{t.variant, ""} {
			name = joinParts(t.language, script, region, variant)
			parent, found := findEntry(packNames, name)
			if !found && script == usual {
				name = joinParts(t.language, region, variant)
				parent, found = findEntry(packNames, name)
			}
			if found {
				return cmp.Or(parent, name), true
			}
		}
	}
	return "", false
}

func joinParts(parts ...string) (name string) {
	for _, part := range parts {
		if name != "" && part != "" {
			name += "-"
		}
		name += part
	}
	return name
}

// resolve reads a tag, and finds the name of its pack.
func resolve(text string) (t tag, pack string, err error) {
	t, ok := parseTag(text)
	if ok {
		pack, ok = t.pack()
	}
	if !ok {
		return t, "", errors.New("locale " + quote(text) + " not found: use a BCP 47 tag of a language that Proviso has, such as en-US or pt-BR")
	}
	if t.calendar != "" && t.calendar != "gregory" {
		return t, "", errors.New("locale " + quote(text) + " asks for the calendar " + t.calendar + ", but Proviso has only the Gregorian")
	}
	return t, pack, nil
}

// PackFor returns the name of the pack that a tag needs, and whether that is built in.
func PackFor(text string) (name string, isBuiltIn bool, err error) {
	_, name, err = resolve(text)
	return name, builtInFields(name) != "", err
}

// IsKnown reports whether there is a pack for a tag, loaded or not.
func IsKnown(text string) bool {
	_, _, err := resolve(text)
	return err == nil
}

// Tags lists every pack by its own name, and by its language and region, such as zh-Hant and zh-TW.
func Tags() (tags []string) {
	listed := map[string]bool{}
	for entry := range strings.SplitSeq(strings.Trim(packNames, ";"), ";") {
		name := item(entry, "=", 0)
		t, own, _ := resolve(name)
		script, region := t.likely()
		for _, text := range [...]string{name, joinParts(t.language, region), joinParts(t.language, script), joinParts(t.language, script, region)} {
			isUseful := text == name || !strings.Contains(text, script) || hasScripts(t.language)
			if _, pack, _ := resolve(text); pack == own && isUseful && !listed[text] {
				tags, listed[text] = append(tags, text), true
			}
		}
	}
	return tags
}

// hasScripts reports whether some pack of a language names a script.
func hasScripts(language string) bool {
	for _, rest := range strings.Split(packNames, ";"+language+"-")[1:] {
		if len(item(rest, "=", 0)) == len("Latn") {
			return true
		}
	}
	return false
}
