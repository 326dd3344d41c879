//go:build !headless

package main

import (
	"reflect"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
)

// stopAnimations keeps the caret of every field still. Each step of its fading paints the whole window again, for as
// long as the field has the keyboard. Fyne has a switch for that, but offers it only as a build tag, which a plain
// go build lacks, and in a file of settings that all its programs share.
func stopAnimations(settings fyne.Settings) {
	schema := reflect.ValueOf(settings).Elem().FieldByName("schema")
	if schema.IsValid() && schema.Type() == reflect.TypeFor[fyneapp.SettingsSchema]() {
		(*fyneapp.SettingsSchema)(schema.Addr().UnsafePointer()).DisableAnimations = true
	}
}
