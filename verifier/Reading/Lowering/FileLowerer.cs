using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Lowers the top level of a file and of those it includes, and keeps what all their routines share.</summary>
internal sealed class FileLowerer
{
    /// <summary>The cost of an instruction, where a statement or a cell costs 1.</summary>
    public const int OperationCost = 4;

    private const int DeepestInclude = 32;
    private const int MaxIncludes = 1000;

    private readonly RoutineLowerer main;
    private readonly Dictionary<string, Gate> gates = [];
    private readonly Dictionary<string, Lexeme> defined = [];
    private readonly Dictionary<SourceSpan, Diagnostic> warnings = [];
    private readonly Stack<string> including = [];
    private readonly List<Lexeme> physicalQubits = [];
    private int includes;
    private double budget;

    public FileLowerer(ReadingOptions options, bool isStrict)
    {
        Options = options;
        budget = (double)OperationCost * options.MaxSize;
        Conversions = new(isStrict);
        Operators = new(Conversions);
        Functions = new(Conversions, Operators);
        main = new(this, Globals, RoutineKind.Main);
    }

    public ReadingOptions Options { get; }

    public Conversions Conversions { get; }

    public Operators Operators { get; }

    public BuiltinFunctions Functions { get; }

    public Scope Globals { get; } = new(null);

    public Dictionary<string, Subroutine> Subroutines { get; } = [];

    public bool IsVersion2 { get; private set; }

    /// <summary>Loops are unrolled only while most of the limit on size is still to spare.</summary>
    public bool CanUnroll => budget > 0.75 * OperationCost * Options.MaxSize;

    public QasmProgram Lower(SourceText source)
    {
        Scanner scanner = new(source, isVersion2: false);
        IsVersion2 = scanner.IsVersion2;
        AddLibrary(StandardGates.BuiltIn(IsVersion2));
        LowerStatements(scanner);
        return new(main.Routine, [.. main.GlobalVariables], warnings.Values);
    }

    public Gate FindGate(Lexeme name)
    {
        if (gates.TryGetValue(name.Text, out var gate))
            return gate;
        if (defined.ContainsKey(name.Text) && !Subroutines.ContainsKey(name.Text))
            throw QasmErrors.Meaningless(
                name.Span,
                $"'{name.Text}' has no meaning here: it is an opaque gate, or is used in its own body"
            );
        var help =
            Subroutines.ContainsKey(name.Text)
                ? $"call a def with its qubits in brackets, as in {name.Text}(q)"
            : !IsVersion2 && StandardGates.StdGates.ContainsKey(name.Text) ? "add: include \"stdgates.inc\";"
            : StandardGates.QeLib.ContainsKey(name.Text) ? "add: include \"qelib1.inc\";"
            : null;
        throw QasmErrors.Unreadable(name.Span, $"'{name.Text}' is not a defined gate", help);
    }

    /// <summary>Other toolchains keep gates, functions and global variables in one set of names, so a strict file must too.</summary>
    public void CheckGlobalName(Lexeme name)
    {
        if (
            Conversions.IsStrict
            && (
                gates.ContainsKey(name.Text)
                || defined.ContainsKey(name.Text)
                || Literals.Named(name.Text) is not null
            )
        )
            throw QasmErrors.Unreadable(
                name.Span,
                $"'{name.Text}' already names a gate, a def or a constant"
            );
    }

    public void WarnOfTruncation(SourceSpan span, BigInteger dividend, BigInteger divisor)
    {
        if (!warnings.ContainsKey(span))
            warnings[span] = QasmErrors.Truncation(
                span,
                $"{dividend} / {divisor} divides integers, so it is {dividend / divisor}"
            );
    }

    /// <summary>Limits what broadcasts and loops add to the size of the text.</summary>
    public void Spend(long amount, SourceSpan span)
    {
        if ((budget -= amount) < 0)
            throw QasmErrors.TooLarge(
                span,
                $"the file expands past the limit of {Options.MaxSize} operations",
                "--max-size"
            );
    }

    private void LowerStatements(Scanner scanner)
    {
        // No text is refused for its own length, only for what it expands to.
        budget += scanner.Source.Text.Length;
        including.Push(scanner.Source.Name);
        StatementGrammar.ReadFile(scanner, statement =>
        {
            DeclarePhysical(scanner.PhysicalQubits);
            LowerGlobal(statement);
        });
        including.Pop();
    }

    private void DeclarePhysical(Queue<Lexeme> names)
    {
        while (names.TryDequeue(out var name))
        {
            if (Globals.Find(name) is not null)
                continue;
            physicalQubits.Add(name);
            main.Declare(name, QasmType.Qubit);
        }
    }

    private void LowerGlobal(Statement statement)
    {
        switch (statement)
        {
            case IncludeStatement include:
                Include(include.File.Text[1..^1], include.Span);
                break;
            case GateDefinition gate:
                Define(gate.Name);
                gates[gate.Name.Text] = new DefinedGate(gate.Span, RoutineLowerer.LowerGate(this, gate));
                break;
            case OpaqueDefinition opaque:
                Define(opaque.Name);

                // Version 2 has no delay, so Qiskit declares one.
                if (opaque.Name.Text == "delay")
                    gates["delay"] = StandardGates.Delay;
                break;
            case SubroutineDefinition definition:
                Define(definition.Name);
                (Subroutines[definition.Name.Text] = new(this, definition, [.. physicalQubits])).Check();
                break;
            default:
                main.Lower(statement);
                break;
        }
    }

    /// <summary>A file's own gate replaces a library's, since exporters differ on what the libraries hold.</summary>
    private void Define(Lexeme name)
    {
        if (defined.TryGetValue(name.Text, out var first))
            throw QasmErrors.DeclaredTwice(name.Span, name.Text, first.Span);
        CheckGlobalName(name);
        defined[name.Text] = name;
    }

    private void AddLibrary(IReadOnlyDictionary<string, MatrixGate> library)
    {
        foreach (var (name, gate) in library)
            gates.TryAdd(name, gate);
    }

    private void Include(string name, SourceSpan span)
    {
        if (name is "stdgates.inc" or "qelib1.inc")
        {
            AddLibrary(name == "qelib1.inc" ? StandardGates.QeLib : StandardGates.StdGates);
            return;
        }

        var path = Path.Combine(Path.GetDirectoryName(including.Peek()) ?? "", name);
        if (including.Contains(path) || including.Count > DeepestInclude)
            throw QasmErrors.Unreadable(
                span,
                $"'{name}' includes itself, or includes are nested more than {DeepestInclude} deep"
            );
        if (++includes > MaxIncludes)
            throw QasmErrors.TooLarge(span, $"this is past the limit of {MaxIncludes} includes");
        var source = Options.ReadFile(path) ?? throw QasmErrors.Unreadable(span, $"cannot read '{path}'");
        LowerStatements(new(source, IsVersion2));
    }
}
