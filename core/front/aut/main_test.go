package aut

import (
	"testing"

	"mayhap/core/mts/mtstest"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }
