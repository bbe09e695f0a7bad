using System.Buffers;
using System.Globalization;
using System.Numerics;
using Qplc.Language.Layouts;
using Qplc.Language.Support;

namespace Qplc.Api;

/// <summary>
/// Reads a QPL value back from the text that qplc printed for it. Every engine identifies an
/// outcome by that text, so this one reader gives them all typed values.
/// </summary>
/// <param name="isConstructor">Tells a constructor called <c>q0</c> from a qubit, or from an input.</param>
internal sealed class PrintedValueReader(string text, Func<string, bool> isConstructor)
{
    private static readonly SearchValues<char> Delimiters = SearchValues.Create("()[], ");

    private int position;

    /// <summary>A trace numbers its qubits from <c>@1</c>, and may cut a long value short.</summary>
    public static QplValue ReadFromTrace(string text)
    {
        if (text.Contains('…'))
            return QplValue.OfText(text);
        return new PrintedValueReader(text, isConstructor: name => name[0] != '@').Read();
    }

    public QplValue Read()
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Read);
        if (Take("["))
            return QplValue.OfItems(QplValueKind.List, ReadItemsUntil("]"));
        if (Take("("))
            return QplValue.OfItems(QplValueKind.Tuple, ReadItemsUntil(")"));

        var start = position;
        var word = TakeWord();
        if (AsAtom(word) is { } atom)
            return atom;
        if (ConstructorLayout.IsPrefix(word) && Take(" "))
            return QplValue.OfItems(QplValueKind.Constructor, [Read()], word);

        List<QplValue> fields = [];
        if (Take("("))
            fields = ReadItemsUntil(")");
        if (isConstructor(word))
            return QplValue.OfItems(QplValueKind.Constructor, fields, word);
        return QplValue.OfText(text[start..position]);
    }

    private static bool IsWholeNumber(ReadOnlySpan<char> digits, out BigInteger number) =>
        BigInteger.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);

    private QplValue? AsAtom(string word)
    {
        if (word is "tt" or "ff")
            return QplValue.OfBit(word == "tt");
        if (IsWholeNumber(word, out var number))
            return QplValue.OfNumber(number);
        if (word is ['-' or (>= '0' and <= '9'), ..])
            return QplValue.OfReal(double.Parse(word, CultureInfo.InvariantCulture));

        var mayBeQubit = word[0] is 'q' or '@' && !isConstructor(word);
        if (mayBeQubit && IsWholeNumber(word.AsSpan(1), out number))
            return QplValue.OfQubit(number);
        return null;
    }

    private List<QplValue> ReadItemsUntil(string close)
    {
        List<QplValue> items = [];
        while (!Take(close))
        {
            items.Add(Read());
            Take(", ");
        }

        return items;
    }

    private string TakeWord()
    {
        var length = text.AsSpan(position).IndexOfAny(Delimiters);
        if (length < 0)
            length = text.Length - position;

        var word = text.Substring(position, length);
        position += length;
        return word;
    }

    private bool Take(string expected)
    {
        if (!text.AsSpan(position).StartsWith(expected))
            return false;
        position += expected.Length;
        return true;
    }
}
