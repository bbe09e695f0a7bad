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

    private const string OpenInput = "theta";

    private static readonly Gen<GeneratedProgram> LinearPrograms = CreateGenerator(Dialect.Linear);
    private static readonly Gen<GeneratedProgram> SugaredPrograms = CreateGenerator(Dialect.Sugared);

    private readonly int inputWires;
    private readonly bool isUnbounded;
    private readonly ImmutableArray<Outline> body;
    private readonly Lazy<CoreProgram> core;

    private GeneratedProgram(Dialect dialect, int inputWires, bool isUnbounded, ImmutableArray<Outline> body)
    {
        Dialect = dialect;
        this.inputWires = inputWires;
        this.isUnbounded = isUnbounded;
        this.body = body;

        var program = new ProgramBuilder(dialect, isUnbounded);
        var main = new BlockBuilder(program, live: []);
        for (var i = 0; i < inputWires; i++)
            DeclareInput(main);
        if (program.IsSugared)
            WriteSugaredMain(main);
        else
            main.WriteAll(body);

        Text = program.ToText(main);
        Features = program.Features;
        Results = [.. main.Live];
        core = new(() => Frontend.Elaborate(new("generated.qpl", Text)));
    }

    public Dialect Dialect { get; }

    public string Text { get; }

    public IReadOnlySet<Feature> Features { get; }

    /// <summary>The variables that are live at the end.</summary>
    public ImmutableArray<Local> Results { get; }

    /// <summary>The program as it is written, in which an input may have no value.</summary>
    public CoreProgram OpenCore => core.Value;

    /// <summary>The program with a value for each input, so that it can run.</summary>
    public CoreProgram Core =>
        field ??= OpenCore.WithOpenInputs(new Dictionary<string, double> { [OpenInput] = 0.7 });

    /// <summary>Even seeds give sugared programs, and odd ones give linear programs.</summary>
    public static GeneratedProgram FromSeed(ulong seed)
    {
        var programs = ulong.IsEvenInteger(seed) ? SugaredPrograms : LinearPrograms;
        return programs.Generate(Choices.CreateStream(seed), null, out _);
    }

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

    private static Gen<GeneratedProgram> CreateGenerator(Dialect dialect)
    {
        var inputWires = Gen.OneOf(0, 0, 0, 0, 1, 1, 2);
        var isUnbounded = Gen.OneOf(false, false, true);

        // A few simple statements come first, so that the compound ones have variables to work on.
        var opening = OutlineGenerator.OfDepth(0, dialect).Array[0, 2];
        var rest = OutlineGenerator.OfDepth(2, dialect).Array[1, 3];
        var programs = Gen.Select(inputWires, isUnbounded, opening, rest, Create);
        return programs.Where(program => program.IsCheap());

        GeneratedProgram Create(int wires, bool hasNoFuel, Outline[] first, Outline[] later) =>
            new(dialect, wires, hasNoFuel, [.. first, .. later]);
    }

    private static void DeclareInput(BlockBuilder main)
    {
        var input = main.Program.NewLocal(DataType.Qubit);
        main.Record(Feature.InputWire);
        main.Write($"input {input.Annotated}");
        main.Live.Add(input);
    }

    /// <summary>The last use of a classical variable moves it, so the results have to be named.</summary>
    private void WriteSugaredMain(BlockBuilder main)
    {
        if (body.Any(outline => outline.Contains(StatementKind.RealAngle) && outline.Seed % 2 == 1))
        {
            main.Record(Feature.OpenInput);
            main.Write($"input {OpenInput} : Real");
            main.OpenInput = OpenInput;
        }

        main.WriteAll(body);
        if (main.Live.Count == 0)
            main.Bind(DataType.Unit, "()");
        main.Write($"output {Local.JoinNames(main.Live)}");
    }

    private IEnumerable<GeneratedProgram> Simplify()
    {
        foreach (var simpler in Outline.Simplify(body))
            yield return new(Dialect, inputWires, isUnbounded, simpler);
        if (inputWires > 0)
            yield return new(Dialect, inputWires - 1, isUnbounded, body);
        yield return new(Dialect, inputWires, !isUnbounded, body);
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
