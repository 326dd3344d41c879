package mtstest

import (
	"testing"

	"mayhap/internal/seeds"
)

// Seeded is a TestMain under which models are drawn with a fresh seed and with a fixed one.
func Seeded(m *testing.M) { seeds.Run(m) }
