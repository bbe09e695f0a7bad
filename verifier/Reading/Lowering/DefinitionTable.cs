using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// The gates and subroutines that a file can use, by name. A file's own gate replaces a library's,
/// since exporters differ on what the libraries hold.
/// </summary>
internal sealed class DefinitionTable
{
    private readonly bool isStrict;
    private readonly bool isVersion2;
    private readonly Dictionary<string, Gate> gates = [];
    private readonly Dictionary<string, Subroutine> subroutines = [];

    /// <summary>Where the file defines each of its own gates and subroutines.</summary>
    private readonly Dictionary<string, SourceSpan> definedAt = [];

    public DefinitionTable(bool isStrict, bool isVersion2)
    {
        this.isStrict = isStrict;
        this.isVersion2 = isVersion2;
        AddLibrary(StandardGates.BuiltIn(isVersion2));
    }

    public void AddLibrary(IReadOnlyDictionary<string, MatrixGate> library)
    {
        foreach (var (name, gate) in library)
            gates.TryAdd(name, gate);
    }

    /// <summary>Claims the name of a definition, before its body is lowered.</summary>
    public void Reserve(Lexeme name)
    {
        if (definedAt.TryGetValue(name.Text, out var first))
            throw QasmErrors.DeclaredTwice(name.Span, name.Text, first);
        RequireFreeGlobalName(name);
        definedAt[name.Text] = name.Span;
    }

    public void Add(string name, Gate gate) => gates[name] = gate;

    public void Add(string name, Subroutine subroutine) => subroutines[name] = subroutine;

    /// <summary>
    /// Other toolchains keep gates, subroutines and global variables in one set of names, so a
    /// strict file must too.
    /// </summary>
    public void RequireFreeGlobalName(Lexeme name)
    {
        if (!isStrict)
            return;

        var isDefinition = gates.ContainsKey(name.Text) || definedAt.ContainsKey(name.Text);
        if (isDefinition || Literals.FindBuiltInConstant(name.Text) is not null)
            throw QasmErrors.GlobalNameTaken(name.Span, name.Text);
    }

    public Subroutine? FindSubroutine(string name) => subroutines.GetValueOrDefault(name);

    public Gate ResolveGate(Lexeme name) =>
        gates.GetValueOrDefault(name.Text) ?? throw ExplainMissingGate(name.Span, name.Text);

    private DiagnosticException ExplainMissingGate(SourceSpan span, string name)
    {
        if (subroutines.ContainsKey(name))
            return QasmErrors.SubroutineUsedAsGate(span, name);
        if (definedAt.ContainsKey(name))
            return QasmErrors.GateWithoutBody(span, name);
        if (!isVersion2 && StandardGates.StdGates.ContainsKey(name))
            return QasmErrors.GateNotIncluded(span, name, StandardGates.StdGatesFile);
        if (StandardGates.QeLib.ContainsKey(name))
            return QasmErrors.GateNotIncluded(span, name, StandardGates.QeLibFile);
        return QasmErrors.UndefinedGate(span, name);
    }
}
