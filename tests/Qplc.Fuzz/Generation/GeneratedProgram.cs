using CsCheck;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Interpretation;

namespace Qplc.Fuzz.Generation;

/// <summary>
/// A small, well-typed, random program. CsCheck draws a list of <see cref="Outline"/>s, and the
/// writers of this folder turn them into text.
/// </summary>
internal sealed class GeneratedProgram
{
    /// <summary>How many steps of the interpreter a program may take. Costlier ones are dropped.</summary>
    private const int StepBudget = 20_000;

    /// <summary>Showing that a loop never ends takes many steps, but they are cheap ones.</summary>
    private const int DivergentStepBudget = 5 * StepBudget;

    private static readonly Gen<GeneratedProgram> Generator = CreateGenerator();

    private readonly int inputWires;
    private readonly bool isUnbounded;
    private readonly ImmutableArray<Outline> body;
    private readonly Lazy<CoreProgram> core;

    private GeneratedProgram(int inputWires, bool isUnbounded, ImmutableArray<Outline> body)
    {
        this.inputWires = inputWires;
        this.isUnbounded = isUnbounded;
        this.body = body;

        var program = new ProgramBuilder(isUnbounded);
        var main = new BlockBuilder(program, live: []);
        for (var i = 0; i < inputWires; i++)
            DeclareInput(main);
        main.WriteAll(body);

        Text = program.ToText(main);
        Features = program.Features;
        Results = [.. main.Live];
        core = new(() => Frontend.Elaborate(new("generated.qpl", Text)));
    }

    public string Text { get; }

    public IReadOnlySet<Feature> Features { get; }

    /// <summary>The variables that are live at the end.</summary>
    public ImmutableArray<Local> Results { get; }

    public CoreProgram Core => core.Value;

    public static GeneratedProgram FromSeed(ulong seed) =>
        Generator.Generate(Choices.CreateStream(seed), null, out _);

    /// <summary>Takes one simplifying step after another, for as long as the program still fails.</summary>
    public GeneratedProgram Shrink(Func<GeneratedProgram, bool> fails)
    {
        var smallest = this;
        while (smallest.Simplify().FirstOrDefault(IsSmallerFailure) is { } smaller)
            smallest = smaller;
        return smallest;

        bool IsSmallerFailure(GeneratedProgram other) =>
            other.Text.Length < smallest.Text.Length && other.IsCheap() && fails(other);
    }

    public override string ToString() => Text;

    private static Gen<GeneratedProgram> CreateGenerator()
    {
        var inputWires = Gen.OneOf(0, 0, 0, 0, 1, 1, 2);
        var isUnbounded = Gen.OneOf(false, false, true);

        // A few simple statements come first, so that the compound ones have variables to work on.
        var opening = OutlineGenerator.OfDepth(0).Array[0, 2];
        var rest = OutlineGenerator.OfDepth(2).Array[1, 3];
        var programs = Gen.Select(inputWires, isUnbounded, opening, rest, Create);
        return programs.Where(program => program.IsCheap());
    }

    private static GeneratedProgram Create(
        int inputWires,
        bool isUnbounded,
        Outline[] opening,
        Outline[] rest
    ) => new(inputWires, isUnbounded, [.. opening, .. rest]);

    private static void DeclareInput(BlockBuilder main)
    {
        var input = main.Program.NewLocal(DataType.Qubit);
        main.Record(Feature.InputWire);
        main.Write($"input {input.Annotated}");
        main.Live.Add(input);
    }

    private IEnumerable<GeneratedProgram> Simplify()
    {
        foreach (var simpler in Outline.Simplify(body))
            yield return new(inputWires, isUnbounded, simpler);
        if (inputWires > 0)
            yield return new(inputWires - 1, isUnbounded, body);
        yield return new(inputWires, !isUnbounded, body);
    }

    private bool IsCheap()
    {
        var budget = StepBudget;
        if (Features.Contains(Feature.Divergence))
            budget = DivergentStepBudget;

        try
        {
            var report = new Interpreter(Core, new(MaxSteps: budget)).Run();
            return !report.ReachedLimit;
        }
        catch (DiagnosticException failure)
        {
            // A program that the front end rejects is kept, so that whoever uses it meets the error.
            return failure.Diagnostic.Severity != Severity.Limit;
        }
    }
}
