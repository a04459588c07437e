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

// For returns the limits of a render that reads so much data. No one number lets
// a long report finish and also ends an endless loop soon, so a default rises to
// what the data earns. Small data earns less than the default, and changes nothing.
func (l *Limits) For(data Amount) *Limits {
	grown := l
	for name, each := range allowances {
		earned := min(each.Values*data.Values+each.Text*data.Text, table[name].ceiling)
		if earned > l[name] && !l.IsChosen(Name(name)) {
			own := *grown
			own[name], grown = earned, &own
		}
	}
	return grown
}
