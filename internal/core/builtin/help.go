//go:build !lean

package builtin

// Help marks the words that say what a built-in does, so that a lean build can leave them out.
func Help(text string) string { return text }
