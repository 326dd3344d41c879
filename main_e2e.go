//go:build e2e && !headless

package main

import "mayhap/e2e/probe"

func init() { probe.Serve() }
