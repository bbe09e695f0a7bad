using System.Collections.Frozen;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>The keywords, units and punctuation of OpenQASM 2 and 3.</summary>
internal static class Vocabulary
{
    public const string Pragma = "#pragma";

    private const string TypeNames = "qubit bool bit int uint float angle complex duration stretch array";

    private const string SharedKeywords = "OPENQASM include qreg creg gate measure reset barrier if";

    private const string LaterKeywords =
        "defcalgrammar def cal defcal extern box let break continue else end return for while in "
        + "switch case default input output const readonly mutable inv pow ctrl negctrl "
        + "durationof delay true false";

    /// <summary>The longest come first, so that the first match is the longest.</summary>
    private const string Punctuation =
        "**= <<= >>= #dim ** << >> <= >= == != && || ++ -> += -= *= /= %= &= |= ^= "
        + "( ) [ ] { } , ; : @ = + - * / % & | ^ ~ ! < >";

    public static readonly FrozenSet<string> TypeKeywords = SetOf(TypeNames);

    public static readonly FrozenSet<string> Units = SetOf("im dt ns us µs μs ms s");

    private static readonly FrozenSet<string> Version2Keywords = SetOf($"{SharedKeywords} opaque");

    private static readonly FrozenSet<string> Version3Keywords = SetOf(
        $"{SharedKeywords} {LaterKeywords} {TypeNames}"
    );

    private static readonly Dictionary<char, string[]> PunctuationByFirstCharacter = Punctuation
        .Split(' ')
        .GroupBy(symbol => symbol[0])
        .ToDictionary(group => group.Key, group => group.ToArray());

    public static bool IsKeyword(string word, bool isVersion2)
    {
        if (isVersion2)
            return Version2Keywords.Contains(word);
        return Version3Keywords.Contains(word);
    }

    /// <summary>The punctuation that starts with a character, the longest first.</summary>
    public static string[] PunctuationStartingWith(char first) =>
        PunctuationByFirstCharacter.GetValueOrDefault(first, []);

    private static FrozenSet<string> SetOf(string words) => [.. words.Split(' ')];
}
