using CsCheck;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Interpretation;

namespace Qplc.Fuzz.Generation;

/// <summary>A small well-typed program.</summary>
internal sealed class GeneratedProgram
{
    /// <summary>The interpreter's steps that a program may take. Costlier ones are not generated.</summary>
    private const int StepBudget = 20_000;

    private readonly int inputWires;
    private readonly bool isEndless;
    private readonly ImmutableArray<Sketch> body;
    private CoreProgram? core;

    private GeneratedProgram(int inputWires, bool isEndless, ImmutableArray<Sketch> body)
    {
        (this.inputWires, this.isEndless, this.body) = (inputWires, isEndless, body);
        Draft draft = new(isEndless);
        Block main = new(draft, Enumerable.Range(0, inputWires).Select(_ => draft.Local(Sort.Qubit)));
        main.Note(Feature.InputWire, inputWires > 0);
        foreach (var input in main.Live)
            main.Write($"input {input.Typed}");
        main.Fill(body);
        Text = string.Join("\n", [.. draft.Declarations, .. draft.Procedures, main.Text, ""]);
        Features = draft.Features;
        Results = [.. main.Live];
    }

    public static Gen<GeneratedProgram> Any { get; } =
        Gen.Select(
                Gen.OneOf(0, 0, 0, 0, 1, 1, 2),
                Gen.OneOf(false, false, true),
                Sketch.Of(depth: 0).Array[0, 2],
                Sketch.Of(depth: 2).Array[1, 3],
                (wires, isEndless, opening, rest) =>
                    new GeneratedProgram(wires, isEndless, [.. opening, .. rest])
            )
            .Where(program => program.IsCheap());

    public string Text { get; }

    public IReadOnlySet<Feature> Features { get; }

    public ImmutableArray<Local> Results { get; }

    public CoreProgram Core => core ??= Frontend.Elaborate(new("generated.qpl", Text));

    public static GeneratedProgram FromSeed(ulong seed) => Any.Generate(Choices.Stream(seed), null, out _);

    /// <summary>Takes one simplifying step after another, for as long as the program still fails.</summary>
    public GeneratedProgram Shrink(Func<GeneratedProgram, bool> fails)
    {
        var smallest = this;
        bool IsBetter(GeneratedProgram other) =>
            other.Text.Length < smallest.Text.Length && other.IsCheap() && fails(other);
        while (smallest.Simpler().FirstOrDefault(IsBetter) is { } next)
            smallest = next;
        return smallest;
    }

    public override string ToString() => Text;

    private IEnumerable<GeneratedProgram> Simpler()
    {
        foreach (var simpler in Sketch.Simpler(body))
            yield return new(inputWires, isEndless, simpler);
        if (inputWires > 0)
            yield return new(inputWires - 1, isEndless, body);
        yield return new(inputWires, !isEndless, body);
    }

    /// <summary>A program that the front end rejects is kept, so that whoever uses it meets the error.</summary>
    private bool IsCheap()
    {
        try
        {
            // Showing that a loop never ends takes many steps, but they are cheap ones.
            var budget = Features.Contains(Feature.Divergence) ? 5 * StepBudget : StepBudget;
            return !new Interpreter(Core, new(MaxSteps: budget)).Run().ReachedLimit;
        }
        catch (DiagnosticException failure)
        {
            return failure.Diagnostic.Severity != Severity.Limit;
        }
    }
}
