package main

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"strings"

	"millpond/instances"
)

func (c console) convert(ctx context.Context, args []string) error {
	files, err := parseFlags(new(flag.FlagSet), args)
	if err != nil {
		return err
	}
	if len(files) != 2 {
		return badCall("convert takes a file or example to read, and a file to write")
	}
	out := files[1]
	if !strings.EqualFold(filepath.Ext(out), ".json") {
		return badCall("%s: the name must end in .json, the only format that can be written", out)
	}
	document, err := c.open(ctx, files[0])
	if err != nil {
		return err
	}
	c.tell(describe(document))
	data, err := instances.Write(document.Problem, "json")
	if err != nil {
		return err
	}
	if err := os.WriteFile(out, data, 0o666); err != nil {
		return fileError(out, err)
	}
	return nil
}
