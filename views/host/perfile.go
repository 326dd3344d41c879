package host

// KeepForEachFile gives each file its own value of something that a pane has one of, such as a typed formula.
// When the user turns to another file it keeps what get gives, and hands set what that file had, or the zero value.
// Call it before the pane adds its other listeners, so that they see the new value.
func KeepForEachFile[T any](h Host, get func() T, set func(T)) {
	kept, current := map[File]T{}, h.Current()
	h.Listen(Listener{
		Changed: func(next File) {
			if next == current {
				return
			}
			if current != nil {
				kept[current] = get()
			}
			current = next
			set(kept[next])
		},
		Closed: func(f File) { delete(kept, f) },
	})
}
