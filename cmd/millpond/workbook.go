//go:build !js

package main

import "millpond/instances/workbook"

var (
	readWorkbook   = workbook.Read
	writeWorkbook  = workbook.Write
	workbookPrices = workbook.ApplyPrices
	workbookPlan   = workbook.WritePlan
	template       = workbook.Template
)

// checkWorkbooks tells whether this build has them.
func checkWorkbooks() error { return nil }
