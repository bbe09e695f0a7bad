namespace Qplc.Compiler.Printing;

/// <summary>
/// Turns names from the source into safe identifiers: ASCII, unique in the file, and not a word
/// that OpenQASM or the printer uses.
/// </summary>
internal sealed class IdentifierSupply
{
    private const string Keywords =
        "OPENQASM include defcalgrammar def cal defcal gate extern box let break continue if else "
        + "end return for while in switch case default nop pragma input output const readonly "
        + "mutable qreg qubit creg bool bit int uint float angle complex array void duration "
        + "stretch gphase inv pow ctrl negctrl dim durationof delay reset measure barrier opaque";

    private const string Builtins =
        "true false pi tau euler im dt ns us ms sizeof sin cos tan arcsin arccos arctan exp log "
        + "sqrt mod ceiling floor popcount rotl rotr real imag";

    private const string Gates =
        "U CX p x y z h s sdg t tdg sx rx ry rz cx cy cz cp crx cry crz ch swap ccx cswap cu "
        + "phase cphase id u1 u2 u3";

    private const string Registers = "q w result";
    private const string Reserved = $"{Keywords} {Builtins} {Gates} {Registers} {QdkNames.All}";

    /// <summary>An input keeps its name on every target, so it must avoid what any of them uses.</summary>
    private static readonly HashSet<string> ReservedForInputs = [.. Reserved.Split(' '), "c"];

    private readonly HashSet<string> taken = [.. Reserved.Split(' ')];
    private readonly Dictionary<string, int> lastSuffixes = [];

    /// <summary>
    /// The parameter that stands for an open input. It has the input's own name if that is safe.
    /// Otherwise it ends in an underscore, and each odd character is given by its code.
    /// </summary>
    public static string OfInput(string name)
    {
        var isPlain = name.All(IsIdentifierCharacter) && char.IsAsciiLetter(name[0]);
        if (isPlain && !name.EndsWith('_') && !ReservedForInputs.Contains(name))
            return name;
        return string.Concat(name.Select(Escape)) + "_";

        static string Escape(char c) => char.IsAsciiLetterOrDigit(c) ? $"{c}" : $"_u{(int)c:x4}";
    }

    public void Reserve(string identifier) => taken.Add(identifier);

    /// <param name="fallback">Goes in front, if the hint does not start with a letter.</param>
    public string New(string hint, string fallback)
    {
        var stem = string.Concat(hint.Where(IsIdentifierCharacter)).TrimStart('_');
        if (stem.Length == 0 || !char.IsAsciiLetter(stem[0]))
            stem = fallback + stem;

        var name = stem;
        while (!taken.Add(name))
        {
            var suffix = lastSuffixes.GetValueOrDefault(stem) + 1;
            lastSuffixes[stem] = suffix;
            name = $"{stem}_{suffix}";
        }

        return name;
    }

    private static bool IsIdentifierCharacter(char c) => char.IsAsciiLetterOrDigit(c) || c == '_';
}
