using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// The gates and subroutines that a file can use, by name. A file's own gate replaces a library's,
/// since exporters differ on what the libraries hold. A name that neither defines may be a dialect's.
/// </summary>
internal sealed class DefinitionTable
{
    private readonly bool isStrict;
    private readonly bool isVersion2;
    private readonly Dictionary<string, Gate> gates = [];
    private readonly Dictionary<string, Subroutine> subroutines = [];
    private readonly HashSet<string> opaqueNames = [];

    /// <summary>Where the file defines each of its own gates and subroutines.</summary>
    private readonly Dictionary<string, SourceSpan> definedAt = [];

    private bool includesLibrary;
    private bool usesBraketFeature;

    public DefinitionTable(bool isStrict, bool isVersion2)
    {
        this.isStrict = isStrict;
        this.isVersion2 = isVersion2;
        if (isVersion2)
        {
            gates["U"] = StandardGates.StdGates["u3"];
            gates["CX"] = StandardGates.StdGates["cx"];
        }
        else
        {
            gates["U"] = MatrixGate.ThreeAngles(targets: 1, BuiltInU);
            gates["gphase"] = MatrixGate.Rotation(targets: 0, StandardMatrices.GlobalPhase);
        }
    }

    /// <summary>Whether Braket's gates are built in: the file is version 3, and includes no library.</summary>
    public bool MayBeBraket => !isVersion2 && !includesLibrary;

    /// <summary>Whether the text so far also uses one of Braket's gates or pragmas.</summary>
    public bool IsBraket => MayBeBraket && usesBraketFeature;

    /// <summary>Whether any subroutine so far can change an array of its caller.</summary>
    public bool HasMutableParameters { get; private set; }

    /// <summary>The subroutine that was defined last, if there is one.</summary>
    public Subroutine? LastSubroutine { get; private set; }

    public void NoteBraketPragma() => usesBraketFeature = true;

    /// <summary>Returns false if an include names no built-in library.</summary>
    public bool TryAddLibrary(string fileName)
    {
        var library = fileName switch
        {
            StandardGates.StdGatesFile => StandardGates.AsLibrary(StandardGates.StdGates),
            StandardGates.QeLibFile => StandardGates.AsLibrary(StandardGates.QeLib),
            QuantinuumGates.LibraryFile => QuantinuumGates.Library,
            QuantinuumGates.DevelopmentLibraryFile => QuantinuumGates.DevelopmentLibrary,
            _ => null,
        };
        if (library is null)
            return false;

        includesLibrary = true;
        foreach (var (name, gate) in library)
            gates.TryAdd(name, gate);
        return true;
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

    public void Add(string name, Subroutine subroutine)
    {
        subroutines[name] = subroutine;
        LastSubroutine = subroutine;
        HasMutableParameters |= subroutine.HasMutableParameters;
    }

    public void AddOpaque(string name) => opaqueNames.Add(name);

    /// <summary>
    /// Constants, gates, subroutines and global variables share one set of names. Exporters do give a
    /// register the name of a library's gate, or in version 2 of any gate, so only a strict file may not.
    /// </summary>
    public void RequireFreeGlobalName(Lexeme name)
    {
        var text = name.Text;
        var isConstant = Literals.FindBuiltInConstant(text) is not null;
        var isTaken = isConstant || definedAt.ContainsKey(text);
        if (isStrict)
            isTaken |= gates.ContainsKey(text);
        else if (isVersion2)
            isTaken = text == "pi";

        if (isTaken)
            throw QasmErrors.GlobalNameTaken(name.Span, text);
    }

    public bool HasGate(string name) => gates.ContainsKey(name);

    public Subroutine? FindSubroutine(string name) => subroutines.GetValueOrDefault(name);

    /// <summary>The counts are those of this use, since some dialects' gates take several.</summary>
    public Gate ResolveGate(Lexeme name, int angleCount, int qubitCount)
    {
        var gate = gates.GetValueOrDefault(name.Text) ?? FindInDialects(name.Text, angleCount, qubitCount);
        return gate ?? throw ExplainMissingGate(name.Span, name.Text);
    }

    private Gate? FindInDialects(string name, int angleCount, int qubitCount)
    {
        if (opaqueNames.Contains(name))
            return FindOpaque(name, qubitCount);
        if (definedAt.ContainsKey(name))
            return null;

        if (MayBeBraket)
        {
            usesBraketFeature = true;
            return BraketGates.Find(name, angleCount);
        }

        if (includesLibrary && !isStrict)
            return UndeclaredGates.Find(name, qubitCount);
        return null;
    }

    private static Gate? FindOpaque(string name, int qubitCount)
    {
        // Version 2 has no delay, so Qiskit declares one.
        if (name == "delay")
            return IdleGate.Delay;
        return UndeclaredGates.Find(name, qubitCount)
            ?? QuantinuumGates.DevelopmentLibrary.GetValueOrDefault(name);
    }

    /// <summary>
    /// Braket's <c>U</c> lacks the specification's global phase. Gates are expanded only after the whole
    /// file is read, so by then its dialect is known.
    /// </summary>
    private Complex[] BuiltInU(double theta, double phi, double lambda)
    {
        if (IsBraket)
            return StandardMatrices.Euler(theta, phi, lambda);
        return StandardMatrices.U(theta, phi, lambda);
    }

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
        if (QuantinuumGates.Library.ContainsKey(name))
            return QasmErrors.GateNotIncluded(span, name, QuantinuumGates.LibraryFile);
        return QasmErrors.UndefinedGate(span, name);
    }
}
