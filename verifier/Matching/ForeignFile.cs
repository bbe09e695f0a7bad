using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;
using Qplc.Verifier.Simulation;
using Qplc.Verifier.Symbolic;

namespace Qplc.Verifier.Matching;

/// <summary>The variables and qubits of a file that has no layout header to say which matter.</summary>
internal sealed class ForeignFile(Executable executable)
{
    private const long MaxCensusSteps = 1_000_000;

    private readonly CodeUse use = new(executable.Program.Main);
    private bool? hasConstantResults;

    public QasmProgram Program => executable.Program;

    /// <summary>The variables that a run reports, in the order of their declarations.</summary>
    public IReadOnlyList<Variable> Reported => executable.Results.Reported;

    /// <summary>Those that the file gives a value. Nothing is learnt from the others.</summary>
    public List<Variable> Results => [.. Reported.Where(IsWritten)];

    public bool DeclaresOutputs => Reported.Any(variable => variable.Qualifier == Qualifier.Output);

    /// <summary>Whether its results can show anything that its gates do.</summary>
    public bool ObservesQubits => Reported.Any(DependsOnQubits) && !HasConstantResults;

    /// <summary>Only a run can show that its measurements are in code that nothing reaches.</summary>
    private bool HasConstantResults =>
        hasConstantResults ??=
            Program.Main.Code.Exists(step => step is Jump or Call or EndProgram)
            && Census.HasConstantResult(new SymbolicFile(executable, MaxCensusSteps));

    public bool DependsOnQubits(Variable variable) => variable.Cells.Any(use.MayDependOnQubits);

    public bool IsWritten(int cell) => use.CountWrites(cell) > 0;

    public bool UsesQubit(int cell) => use.UsesQubit(cell);

    /// <summary>Whether a variable may be there only to help compute the others.</summary>
    public bool MayBeHelper(Variable variable)
    {
        if (variable.Qualifier == Qualifier.Output)
            return false;
        return !variable.IsBits || !DependsOnQubits(variable) || IsRead(variable);
    }

    /// <summary>
    /// Whether it is a number that steers the circuit and learns nothing from it, as an angle or a
    /// loop's counter does.
    /// </summary>
    public bool IsSetting(Variable variable)
    {
        if (variable.Qualifier == Qualifier.Output || variable.IsBits || !use.UsesAnyQubit)
            return false;
        return IsRead(variable) && !DependsOnQubits(variable);
    }

    public int CountWrittenCells(Variable variable) => variable.Cells.Count(IsWritten);

    /// <summary>The place, among all the file's qubits, of the one measured into a bit.</summary>
    public int? WireMeasuredInto(int cell)
    {
        if (!use.MeasuredQubits.TryGetValue(cell, out var qubit))
            return null;
        return QubitWires.ByPlace(Program).First(wire => wire.Value == qubit).Key;
    }

    private bool IsRead(Variable variable) => variable.Cells.Any(use.IsRead);

    /// <summary>An input is written once, by its declaration.</summary>
    private bool IsWritten(Variable variable)
    {
        if (variable.Qualifier == Qualifier.Input)
            return variable.Cells.Any(cell => use.CountWrites(cell) > 1);
        return variable.Cells.Any(IsWritten);
    }
}
