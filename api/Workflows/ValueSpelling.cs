using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Language.Support;

namespace Qplc.Api.Workflows;

/// <summary>
/// Recognises a value as results print it, whatever its spacing.
/// It tells a value that never comes up from one that was misspelled.
/// </summary>
internal sealed partial class ValueSpelling
{
    private readonly string[] tokens;
    private readonly bool isMeasured;
    private int position;

    private ValueSpelling(string text, bool isMeasured)
    {
        tokens = Tokenise(text);
        this.isMeasured = isMeasured;
    }

    private string Next => tokens.ElementAtOrDefault(position) ?? "";

    /// <summary>A form of the text that is the same however it was spaced.</summary>
    public static string Normalise(string text) => string.Join(' ', Tokenise(text));

    /// <summary>A qubit of a result that was measured is printed as a bit.</summary>
    public static bool IsValueOf(string text, QplType type, bool isMeasured)
    {
        ValueSpelling spelling = new(text, isMeasured);
        return spelling.TakeValue(type) && spelling.Next == "";
    }

    private static bool IsPrintedReal(string token) =>
        double.TryParse(token, CultureInfo.InvariantCulture, out var real)
        && RealConstantLayout.Format(real) == token;

    private static string[] Tokenise(string text) => [.. Token().Matches(text).Select(match => match.Value)];

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?(e[+-][0-9]+)?(?![\w'.])|[\w']+|\S")]
    private static partial Regex Token();

    [GeneratedRegex("^(0|[1-9][0-9]*)$")]
    private static partial Regex Number();

    [GeneratedRegex("^q(0|[1-9][0-9]*)$")]
    private static partial Regex Qubit();

    private bool TakeValue(QplType type)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(TakeValue, type);
        if (type == QplType.Bit || (isMeasured && type is QubitType))
            return Take("tt") || Take("ff");
        if (type == QplType.Nat)
            return Take(Number());
        if (type.ListItem is { } item)
            return TakeList(item);

        return type switch
        {
            UnitType => TakeTuple([]),
            QubitType => Take(Qubit()),
            RealType => TakeReal(),
            ProductType tuple => TakeTuple(tuple.Components()),
            SumType sum => TakeInjection(sum),
            MuType recursive => Take("fold") && TakeValue(recursive.Unfold()),
            DataType data => TakeConstructor(data),
            _ => throw new InvalidOperationException($"A result cannot have the type {type}."),
        };
    }

    private bool TakeReal()
    {
        Take("-");
        return AdvanceIf(IsPrintedReal(Next));
    }

    private bool TakeInjection(SumType sum)
    {
        if (Take("left"))
            return TakeValue(sum.Left);
        return Take("right") && TakeValue(sum.Right);
    }

    private bool TakeList(QplType item)
    {
        if (!Take("["))
            return false;
        if (Take("]"))
            return true;

        while (TakeValue(item))
        {
            if (!Take(","))
                return Take("]");
        }

        return false;
    }

    private bool TakeTuple(IEnumerable<QplType> components)
    {
        if (!Take("("))
            return false;

        foreach (var (index, component) in components.Index())
        {
            var isSeparated = index == 0 || Take(",");
            if (!isSeparated || !TakeValue(component))
                return false;
        }

        return Take(")");
    }

    private bool TakeConstructor(DataType data)
    {
        var constructor = data.Declaration.Constructors.FirstOrDefault(each => each.Name == Next);
        if (constructor is null)
            return false;

        position++;
        var fields = constructor.Fields.Select(field => field.Instantiate(data.Arguments));
        return constructor.Fields.IsEmpty || TakeTuple(fields);
    }

    private bool Take(string token) => AdvanceIf(Next == token);

    private bool Take(Regex pattern) => AdvanceIf(pattern.IsMatch(Next));

    private bool AdvanceIf(bool matches)
    {
        if (matches)
            position++;
        return matches;
    }
}
