// The benchmark's command tree on cobra, with none of its libraries: what a Go tool of this size costs to start.
package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

func leaf(number int) *cobra.Command {
	command := &cobra.Command{
		Use:   fmt.Sprintf("cmd%d TARGET", number),
		Short: fmt.Sprintf("Do thing %d", number),
		Args:  cobra.ExactArgs(1),
		Run:   func(_ *cobra.Command, args []string) { fmt.Println(args[0]) },
	}
	flags := command.Flags()
	flags.StringP("repo", "R", "", "Repository")
	flags.StringP("state", "s", "open", "Filter by state")
	flags.Uint16P("limit", "L", 30, "How many")
	flags.StringArray("label", nil, "Filter by label")
	return command
}

func main() {
	forge := &cobra.Command{Use: "forge", Version: "1.0.0"}
	forge.PersistentFlags().BoolP("verbose", "v", false, "Say more")
	for topicNumber := 0; topicNumber < 20; topicNumber++ {
		topic := &cobra.Command{Use: fmt.Sprintf("topic%d", topicNumber), Short: fmt.Sprintf("Work on topic %d", topicNumber)}
		for number := 0; number < 10; number++ {
			topic.AddCommand(leaf(number))
		}
		forge.AddCommand(topic)
	}
	if err := forge.Execute(); err != nil {
		os.Exit(2)
	}
}
