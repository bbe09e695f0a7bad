using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Matching;

/// <summary>
/// Which results of two foreign files go together. Variables of one name and shape do. Of the rest,
/// helper variables are left out, and the others are paired in order, bit by bit if need be.
/// </summary>
internal sealed class ResultMatching
{
    /// <summary>The register in which qplc's own files keep everything that counts.</summary>
    private const string ResultName = "result";

    private readonly ForeignFile first;
    private readonly ForeignFile second;

    /// <summary>The results that have no partner yet.</summary>
    private readonly List<Variable> firstRest;
    private readonly List<Variable> secondRest;

    /// <summary>The names of the variables that only set a circuit up.</summary>
    private readonly HashSet<string> settings = [];

    private bool hasMatchedMeasurement;

    public ResultMatching(ForeignFile first, ForeignFile second)
    {
        this.first = first;
        this.second = second;
        firstRest = first.Results;
        secondRest = second.Results;

        LeaveOutSettings();
        MatchByName();
        if (hasMatchedMeasurement && AreAllHelpers())
            MatchHelpers();
        if (TryMatchRest())
            return;

        LeaveOut(firstRest.Concat(secondRest).Where(variable => !variable.IsBits));
        TryMatchRest();
    }

    public List<ResultColumn> FirstColumns { get; } = [];

    public List<ResultColumn> SecondColumns { get; } = [];

    /// <summary>What a reader of the verdict must know of the matching.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>
    /// Whether the last column joins bits that were paired in order with nothing to confirm it. A
    /// difference there may then be only one of order.
    /// </summary>
    public bool IsGuess { get; private set; }

    /// <summary>Whether the last column pairs bits that may be helpers, with another use in each file.</summary>
    public bool EndsWithHelpers { get; private set; }

    /// <summary>The results that were neither matched nor left out, as a list for a message.</summary>
    public string? Unmatched
    {
        get
        {
            if (firstRest.Count + secondRest.Count == 0)
                return null;
            return $"[{Declarations(firstRest)}] with [{Declarations(secondRest)}]";
        }
    }

    /// <summary>Whether the files report the same variables, so that they compare as they are.</summary>
    public bool IsIdentity =>
        settings.Count == 0
        && first.Reported.Select(Declaration).SequenceEqual(second.Reported.Select(Declaration));

    private bool HasResult => FirstColumns.Exists(column => column.Name == ResultName);

    private static string Declaration(Variable variable) => $"{variable.Type} {variable.Name}";

    private static string Declarations(List<Variable> variables) =>
        string.Join(", ", variables.Select(Declaration));

    private static string Names(IEnumerable<Variable> variables) =>
        string.Join(", ", variables.Select(variable => variable.Name).Distinct());

    /// <summary>Whether equal values of the two are printed alike.</summary>
    private static bool HaveOneShape(Variable one, Variable other)
    {
        if (one.IsBits != other.IsBits)
            return false;
        return one.Type.CellCount == other.Type.CellCount || (IsNumber(one) && IsNumber(other));
    }

    private static bool IsNumber(Variable variable) => !variable.Type.IsArray && !variable.IsBits;

    private static List<RegisterBit> BitsOf(List<Variable> registers) =>
        [.. registers.SelectMany(RegisterBit.AllOf)];

    private void LeaveOutSettings()
    {
        settings.UnionWith(SettingsOf(first, second));
        settings.UnionWith(SettingsOf(second, first));
        var named = firstRest.Concat(secondRest).Where(variable => settings.Contains(variable.Name));
        LeaveOut(named, "they only set the circuit up");
    }

    /// <summary>A setting is compared after all if the other file has a real result of its name.</summary>
    private static IEnumerable<string> SettingsOf(ForeignFile file, ForeignFile other)
    {
        var results = other.Results.Where(result => other.DeclaresOutputs || other.DependsOnQubits(result));
        var names = file.Results.Where(file.IsSetting).Select(setting => setting.Name);
        return names.Except(results.Select(result => result.Name));
    }

    /// <summary>A variable that only one file writes is matched too, unless another can replace it.</summary>
    private void MatchByName()
    {
        foreach (var one in first.Reported)
        {
            var other = second.Reported.FirstOrDefault(variable => variable.Name == one.Name);
            if (other is null || !HaveOneShape(one, other) || !AreCounterparts(one, other))
                continue;
            if (settings.Contains(one.Name))
                continue;

            Match(one, other);
            hasMatchedMeasurement |= first.DependsOnQubits(one) || second.DependsOnQubits(other);
        }
    }

    /// <summary>
    /// Bits that one file leaves unwritten may have gone to another register, as Qiskit's measure_all
    /// puts them in 'meas'.
    /// </summary>
    private bool AreCounterparts(Variable one, Variable other)
    {
        var inFirst = firstRest.Contains(one) ? first.CountWrittenCells(one) : 0;
        var inSecond = secondRest.Contains(other) ? second.CountWrittenCells(other) : 0;
        if (inFirst > inSecond)
            return !HasOwnResult(secondRest, first);
        if (inFirst < inSecond)
            return !HasOwnResult(firstRest, second);
        return inFirst > 0;
    }

    private static bool HasOwnResult(List<Variable> results, ForeignFile other) =>
        results.Exists(result => other.Reported.All(variable => variable.Name != result.Name));

    private void Match(Variable one, Variable other)
    {
        FirstColumns.Add(ResultColumn.Of(one.Name, one));
        SecondColumns.Add(ResultColumn.Of(one.Name, other));
        firstRest.Remove(one);
        secondRest.Remove(other);
    }

    private bool AreAllHelpers()
    {
        if (HasResult)
            return true;
        if (first.DeclaresOutputs != second.DeclaresOutputs)
        {
            var declared = first.DeclaresOutputs ? firstRest : secondRest;
            if (declared.Count == 0)
                return true;
        }

        return firstRest.TrueForAll(first.MayBeHelper) && secondRest.TrueForAll(second.MayBeHelper);
    }

    /// <summary>Measured bits that both files have left may be one register under two names.</summary>
    private void MatchHelpers()
    {
        var isScratch = HasResult && firstRest.TrueForAll(first.MayBeHelper);
        if (!isScratch || !secondRest.TrueForAll(second.MayBeHelper))
        {
            LeaveOut([
                .. OtherThanMeasuredBits(firstRest, first),
                .. OtherThanMeasuredBits(secondRest, second),
            ]);
            EndsWithHelpers = firstRest.Count > 0 && secondRest.Count > 0 && TryMatchRest();
        }

        LeaveOut(firstRest.Concat(secondRest));
    }

    private static IEnumerable<Variable> OtherThanMeasuredBits(List<Variable> variables, ForeignFile file) =>
        variables.Where(variable => !variable.IsBits || !file.DependsOnQubits(variable));

    private void LeaveOut(
        IEnumerable<Variable> variables,
        string reason = "the other file has nothing to match"
    )
    {
        var helpers = variables.Where(variable => variable.Qualifier != Qualifier.Output).ToList();
        if (helpers.Count == 0)
            return;

        Notes.Add($"not compared, since {reason}: {Names(helpers)}");
        firstRest.RemoveAll(helpers.Contains);
        secondRest.RemoveAll(helpers.Contains);
    }

    private bool TryMatchRest()
    {
        if (firstRest.Count == 0 || secondRest.Count == 0)
            return firstRest.Count == secondRest.Count;

        var note = $"the variables were matched in order: {Names(firstRest)} with {Names(secondRest)}";
        if (!TryMatchBits() && !TryMatchVariables())
            return false;

        Notes.Add(note);
        return true;
    }

    private bool TryMatchVariables()
    {
        var pairs = firstRest.Zip(secondRest).ToList();
        if (
            firstRest.Count != secondRest.Count
            || !pairs.TrueForAll(pair => HaveOneShape(pair.First, pair.Second))
        )
            return false;

        foreach (var (one, other) in pairs)
            Match(one, other);
        return true;
    }

    /// <summary>Joins each file's registers into one. Bits that are never written may be dropped.</summary>
    private bool TryMatchBits()
    {
        if (!firstRest.Concat(secondRest).All(variable => variable.IsBits))
            return false;

        var firstBits = BitsOf(firstRest);
        var secondBits = BitsOf(secondRest);
        var isOnePair = firstRest.Count == 1 && secondRest.Count == 1 && firstBits.Count == secondBits.Count;
        if (firstBits.Count != secondBits.Count)
        {
            firstBits.RemoveAll(bit => !first.IsWritten(bit.Cell));
            secondBits.RemoveAll(bit => !second.IsWritten(bit.Cell));
        }

        if (firstBits.Count != secondBits.Count)
            return false;

        var name = string.Join(" ++ ", Enumerable.Reverse(firstRest).Select(register => register.Name));
        FirstColumns.Add(ResultColumn.Of(name, firstBits));
        SecondColumns.Add(ResultColumn.Of(name, secondBits));
        IsGuess = !isOnePair && !firstBits.Zip(secondBits).All(MeasureOneWire);
        firstRest.Clear();
        secondRest.Clear();
        return true;
    }

    private bool MeasureOneWire((RegisterBit First, RegisterBit Second) pair) =>
        first.WireMeasuredInto(pair.First.Cell) is { } wire
        && wire == second.WireMeasuredInto(pair.Second.Cell);
}
