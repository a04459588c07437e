package project

import "strings"

// matches reports whether a path fits a glob. "*" and "?" stay inside one name, "**" crosses folders, and "{a,b}" is either.
// It follows all readings at once, so no glob is slow.
func matches(glob, path string) bool {
	reached := make([]bool, len(path)+1)
	reached[0] = true
	return advance(glob, path, reached)[len(path)]
}

// advance takes the offsets at which a glob may start, and changes them to those at which it may end.
func advance(glob, path string, reached []bool) []bool {
	for glob != "" {
		length := 1
		switch end := strings.IndexByte(glob, '}'); {
		case glob[0] == '*':
			isDeep, isFolders := strings.HasPrefix(glob, "**"), strings.HasPrefix(glob, "**/")
			if isFolders {
				length = 3
			}
			isOpen := false
			for i := range len(path) {
				isOpen = (isOpen || reached[i]) && (isDeep || path[i] != '/')
				reached[i+1] = reached[i+1] || isOpen && (!isFolders || path[i] == '/')
			}
		case glob[0] == '{' && end > 0:
			length = end + 1
			before := append([]bool(nil), reached...)
			clear(reached)
			for choice := range strings.SplitSeq(glob[1:end], ",") {
				for i, is := range advance(choice, path, append([]bool(nil), before...)) {
					reached[i] = reached[i] || is
				}
			}
		default:
			for i := len(path) - 1; i >= 0; i-- {
				reached[i+1] = reached[i] && (path[i] == glob[0] || glob[0] == '?' && path[i] != '/')
			}
			reached[0] = false
			for i := 1; glob[0] == '?' && i < len(path); i++ {
				if reached[i] && path[i]&0xc0 == 0x80 { // the rest of a character
					reached[i], reached[i+1] = false, true
				}
			}
		}
		glob = glob[length:]
	}
	return reached
}
