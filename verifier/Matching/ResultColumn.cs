using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Matching;

/// <summary>One bit of a register.</summary>
internal sealed record RegisterBit(Variable Register, int Index)
{
    public int Cell => Register.FirstCell + Index;

    public static IEnumerable<RegisterBit> AllOf(Variable register) =>
        Enumerable.Range(0, register.Type.Width).Select(index => new RegisterBit(register, index));
}

/// <summary>A value that is compared, and how to find it in the printed variables of one file.</summary>
internal sealed record ResultColumn(string Name, Func<Dictionary<string, string>, string> Read)
{
    /// <summary>For a column of bits, a list of their cells, as symbolic execution reads it.</summary>
    public OutputLayout? AsOutput { get; private init; }

    public static ResultColumn Of(string name, Variable variable)
    {
        if (variable.Type is { Kind: TypeKind.Bit or TypeKind.Bool, IsArray: false })
            return Of(name, RegisterBit.AllOf(variable));
        return new(name, texts => texts[variable.Name]);
    }

    /// <summary>The first bit is printed last, as in a register.</summary>
    public static ResultColumn Of(string name, IEnumerable<RegisterBit> bits)
    {
        var printed = bits.Reverse().ToList();
        var cells = bits.Select(bit => new BitLayout(bit.Cell));
        return new(name, Print) { AsOutput = new(name, new ListLayout([.. cells])) };

        string Print(Dictionary<string, string> texts) =>
            string.Concat(printed.Select(bit => Digit(bit, texts)));
    }

    /// <summary>The distribution of some columns.</summary>
    public static Report Marginal(Report report, List<ResultColumn> columns)
    {
        var groups = report.Outcomes.Select(Project).GroupBy(outcome => outcome.Key);
        return report with { Outcomes = [.. groups.Select(Merge)] };

        Outcome Project(Outcome outcome)
        {
            var texts = outcome.Values.ToDictionary();
            var values = columns.Select(column => (column.Name, column.Read(texts)));
            return new([.. values], outcome.Probability);
        }
    }

    private static char Digit(RegisterBit bit, Dictionary<string, string> texts) =>
        texts[bit.Register.Name][^(bit.Index + 1)];

    private static Outcome Merge(IEnumerable<Outcome> alike) =>
        new(alike.First().Values, alike.Sum(outcome => outcome.Probability));
}
