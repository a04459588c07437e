package limit

// Amount is how much data a render reads.
type Amount struct{ Values, Text int }

// allowances are what each value and each byte of text earn, of the limits that grow.
var allowances = [count]Amount{
	Steps:      {Values: 200, Text: 2},
	OutputSize: {Values: 100, Text: 6},
	ValueSize:  {Values: 50, Text: 2},
}

// IsChosen reports whether Set gave a limit its bound, which is then exact.
func (l *Limits) IsChosen(name Name) bool { return l[chosen]>>name&1 != 0 }

// ForDocument returns the limits of a zipped document of some size, whose defaults are higher.
func (l *Limits) ForDocument(fileSize int) *Limits {
	own := *l
	// A table's row takes several KiB of XML, which packs to a few bytes.
	if own[perValue] = 900; !l.IsChosen(OutputSize) {
		own[OutputSize] = table[DocumentSize].standard
	}
	// Pictures hardly pack at all, while a zip bomb is a small file.
	if entry := &table[DocumentSize]; !l.IsChosen(DocumentSize) {
		own[DocumentSize] = min(max(entry.standard, 4*fileSize), entry.ceiling)
	}
	return &own
}

// For returns the limits of a render that reads so much data. No one number lets
// a long report finish and also ends an endless loop soon, so a default rises to
// what the data earns. Small data earns less than the default, and changes nothing.
func (l *Limits) For(data Amount) *Limits {
	grown := l
	for name, each := range allowances {
		if Name(name) == OutputSize {
			each.Values += l[perValue]
		}
		earned := min(each.Values*data.Values+each.Text*data.Text, table[name].ceiling)
		if earned > l[name] && !l.IsChosen(Name(name)) {
			own := *grown
			own[name], grown = earned, &own
		}
	}
	return grown
}
