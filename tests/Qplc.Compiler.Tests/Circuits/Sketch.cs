using System.Globalization;
using Qplc.Compiler.Circuits;

namespace Qplc.Compiler.Tests.Circuits;

/// <summary>Small circuits as text, as in <c>new 0; h 0; measure 0 m; if m { x 1 } else { z 1 }; drop 0</c>.</summary>
internal sealed class Sketch
{
    private readonly Dictionary<string, Register> flags = [];
    private readonly Queue<string> words;

    private Sketch(string text) =>
        words = new(text.Replace(";", " ; ").Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public NameSupply Names { get; } = new();

    /// <summary>Runs a pass on a circuit that reads all its flags at the end, and prints what comes out.</summary>
    public static string After(string text, Func<OptimisationUnit, NameSupply, OptimisationUnit> pass)
    {
        Sketch sketch = new(text);
        for (var wire = 0; wire < 10; wire++)
            sketch.Names.NewWire();
        var body = sketch.ReadBlock();
        return Print(
            pass(
                new(body, [.. sketch.flags.Values.Select(flag => flag.Value)], IsMain: true),
                sketch.Names
            ).Body
        );
    }

    public static string After(string text, Func<OptimisationUnit, OptimisationUnit> pass) =>
        After(text, (unit, _) => pass(unit));

    private static string Print(IEnumerable<Operation> block) =>
        string.Join(
            "; ",
            block.Select(operation =>
                operation switch
                {
                    Allocate allocate => $"new {Print(allocate.Wires)}",
                    Release release => $"{(release.AreClean ? "clean" : "drop")} {Print(release.Wires)}",
                    Rename rename =>
                        $"rename {Print([.. rename.Pairs.SelectMany(pair => new[] { pair.From, pair.To })])}",
                    Readout readout => $"measure {readout.Wire.Id} {readout.Flag.Hint}",
                    Assign assign =>
                        $"{assign.Target.Hint} = {Printing.Notation.Of(assign.Value, flag => flag.Hint)}",
                    Branch branch =>
                        $"if {Printing.Notation.Of(branch.Condition, flag => flag.Hint)} {{ {Print(branch.Then)} }}"
                            + (branch.Else.IsEmpty ? "" : $" else {{ {Print(branch.Else)} }}"),
                    _ => $"{Printing.Notation.Of((Apply)operation)} {Print(((Apply)operation).Wires)}",
                }
            )
        );

    private static string Print(ImmutableArray<Wire> wires) =>
        string.Join(' ', wires.Select(wire => wire.Id));

    private Register Flag() =>
        flags.GetValueOrDefault(words.Peek()) is { } known && words.Dequeue() is not null
            ? known
            : flags[words.Peek()] = Names.NewFlag(words.Dequeue());

    private ImmutableArray<Wire> Wires()
    {
        List<Wire> wires = [];
        while (words.TryPeek(out var word) && char.IsAsciiDigit(word[0]))
            wires.Add(new(int.Parse(words.Dequeue(), CultureInfo.InvariantCulture)));
        return [.. wires];
    }

    private ImmutableArray<Operation> ReadBlock()
    {
        List<Operation> block = [];
        while (words.TryDequeue(out var word) && word != "}")
        {
            if (word is ";" or "{")
                continue;
            block.Add(
                word switch
                {
                    "new" => new Allocate(Wires()),
                    "drop" => new Release(Wires(), AreClean: false),
                    "measure" => new Readout(Wires()[0], Flag()),
                    "rename" => new Rename([.. Wires().Chunk(2).Select(pair => (pair[0], pair[1]))]),
                    "if" => new Branch(
                        Flag().IsSet,
                        ReadBlock(),
                        words.TryPeek(out var next) && next == "else" && words.TryDequeue(out _)
                            ? ReadBlock()
                            : []
                    ),
                    _ => new Apply(Enum.Parse<StandardGate>(word, ignoreCase: true), [], Wires()),
                }
            );
        }

        return [.. block];
    }
}
