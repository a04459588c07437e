//go:build lean

package builtin

// Help gives nothing. The compiler folds the call, and the linker then drops the text.
func Help(string) string { return "" }
