package form

// sortBy is Shell's sort, which is quick on what is nearly in order. The standard
// library's adds 8 KiB to the small build for each type that it sorts.
func sortBy[T any](items []T, before func(a, b *T) bool) {
	for gap := len(items); gap > 1; {
		gap = max(1, (5*gap-1)/11)
		for i := gap; i < len(items); i++ {
			for j := i; j >= gap && before(&items[j], &items[j-gap]); j -= gap {
				items[j], items[j-gap] = items[j-gap], items[j]
			}
		}
	}
}
