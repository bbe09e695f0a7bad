using System.Text.RegularExpressions;

namespace Qplc.Language.Layouts;

/// <summary>The names in a compiled file that its writer and its readers must agree on.</summary>
internal static partial class QasmNames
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

    /// <summary>
    /// Microsoft's QDK translates OpenQASM to Q# and keeps the file's names, so a variable called
    /// <c>Reset</c> would hide the operation that <c>reset</c> calls. These are what its translation
    /// calls without a namespace, and the namespaces of the rest.
    /// </summary>
    private const string QdkNames = "Reset ResetAll Length ApplyControlledOnInt ApplyOperationPowerA Std QIR";

    /// <summary>Holds the bits on some targets. An input avoids it on all, so as to have one name.</summary>
    private const string BitArray = "c";

    /// <summary>The words that OpenQASM or the printer uses.</summary>
    public static ImmutableHashSet<string> Reserved { get; } =
    [.. $"{Keywords} {Builtins} {Gates} {Registers} {QdkNames}".Split(' ')];

    /// <summary>
    /// The parameter that stands for an open input. It has the input's own name if that is safe.
    /// Otherwise it ends in an underscore, and each odd character is given by its code.
    /// </summary>
    public static string OfInput(string name)
    {
        var isPlain = name.All(IsIdentifierCharacter) && char.IsAsciiLetter(name[0]);
        if (isPlain && !name.EndsWith('_') && !Reserved.Contains(name) && name != BitArray)
            return name;
        return string.Concat(name.Select(Escape)) + "_";
    }

    /// <summary>The source's name for a parameter. It undoes <see cref="OfInput"/>.</summary>
    public static string InputNamed(string parameter)
    {
        if (!parameter.EndsWith('_'))
            return parameter;
        return EscapedCharacter().Replace(parameter[..^1], Unescape);
    }

    public static bool IsIdentifierCharacter(char c) => char.IsAsciiLetterOrDigit(c) || c == '_';

    private static string Escape(char c) => char.IsAsciiLetterOrDigit(c) ? $"{c}" : $"_u{(int)c:x4}";

    private static string Unescape(Match escaped) => $"{(char)Convert.ToUInt16(escaped.Groups[1].Value, 16)}";

    [GeneratedRegex("_u([0-9a-f]{4})")]
    private static partial Regex EscapedCharacter();
}
