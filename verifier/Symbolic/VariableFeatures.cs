using System.Globalization;
using Qplc.Language.Layouts;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Symbolic;

/// <summary>
/// The result of a file with no layout, which is the values of some variables. Bits and integers
/// stay symbolic. Any other variable must be known, and its one feature is its text.
/// </summary>
internal sealed class VariableFeatures(FileFrame frame, IReadOnlyList<Variable> variables) : IResultNotation
{
    private readonly OrderedDictionary<Feature, Bit> features = [];

    /// <summary>The cell that each bit of a symbolic variable is in, and its place in that cell.</summary>
    private readonly OrderedDictionary<Feature, (int Cell, int Digit)> homes = [];

    private readonly Dictionary<Variable, string> knownTexts = [];

    public SymbolicResult Read()
    {
        foreach (var variable in variables)
        {
            if (variable.Type.IsArray || !variable.Type.IsInteger)
                ReadKnown(variable);
            else if (variable.Type.Kind is TypeKind.Bit or TypeKind.Bool)
                ReadBits(variable);
            else
                ReadInteger(variable);
        }

        return new(RunEnding.Halt, features, [], this);
    }

    public ImmutableArray<(string Name, string Text)> Print(IEnumerable<Feature> holding)
    {
        SparseMemory memory = new();
        foreach (var feature in holding)
        {
            if (homes.TryGetValue(feature, out var home))
                memory[home.Cell] |= 1L << home.Digit;
        }

        return [.. variables.Select(variable => (variable.Name, Text(variable)))];

        string Text(Variable variable) => knownTexts.GetValueOrDefault(variable) ?? TextOf(variable, memory);
    }

    /// <summary>It guesses the bits from the text, and keeps the guess if it prints as that text.</summary>
    public IEnumerable<Feature> Parse(string variable, string text)
    {
        var isNumber = Int128.TryParse(text, CultureInfo.InvariantCulture, out var number);
        var own = homes.Keys.Where(feature => feature.IsOf(variable));
        List<Feature> guess = [.. own.Where(IsSet)];
        var isKnown = knownTexts.Keys.Any(known => known.Name == variable);
        if (!isKnown && Print(guess).Contains((variable, text)))
            return guess;
        return [new(variable, FeatureKind.Constructor, text)];

        bool IsSet(Feature feature, int index)
        {
            if (feature.Kind == FeatureKind.Digit)
                return isNumber && Int128.IsOddInteger(number >> index);
            return index < text.Length && text[^(index + 1)] == '1';
        }
    }

    private static string TextOf(Variable variable, Memory memory) =>
        ValuePrinter.Print(memory, variable.Type, [.. variable.Cells]);

    private void ReadKnown(Variable variable)
    {
        var text = TextOf(variable, new KnownMemory(frame));
        knownTexts[variable] = text;
        features[new(variable.Name, FeatureKind.Constructor, text)] = Bit.True;
    }

    private void ReadBits(Variable variable)
    {
        foreach (var (index, cell) in variable.Cells.Index())
        {
            var place = variable.Type.IsRegister ? Feature.ItemOf(variable.Name, index) : variable.Name;
            Add(new(place, FeatureKind.Truth, "1"), cell, digit: 0);
        }
    }

    private void ReadInteger(Variable variable)
    {
        var word = frame.Read(variable.FirstCell, frame.Running.Guard);
        var digits = word.IsNegative.IsFalse ? word.Width - 1 : QasmType.MachineWidth;
        for (var digit = 0; digit < digits; digit++)
            Add(new(variable.Name, FeatureKind.Digit, Index: digit), variable.FirstCell, digit);
    }

    private void Add(Feature feature, int cell, int digit)
    {
        features[feature] = frame.Read(cell, frame.Running.Guard)[digit];
        homes[feature] = (cell, digit);
    }

    private sealed class SparseMemory : Memory
    {
        private readonly Dictionary<int, long> words = [];

        public override long this[int cell]
        {
            get => words.GetValueOrDefault(cell);
            set => words[cell] = value;
        }

        public override void Erase(int cell) => words.Remove(cell);
    }
}
