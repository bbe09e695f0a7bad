namespace Qplc.Compiler.Printing;

/// <summary>Makes names from the source safe: ASCII, unique in the file, and no word of OpenQASM or of the printer.</summary>
internal sealed class Names
{
    private const string Reserved =
        "OPENQASM include defcalgrammar def cal defcal gate extern box let break continue if else end return for while in switch "
        + "case default nop pragma input output const readonly mutable qreg qubit creg bool bit int uint float angle complex array "
        + "void duration stretch gphase inv pow ctrl negctrl dim durationof delay reset measure barrier true false pi tau euler im "
        + "dt ns us ms sizeof sin cos tan arcsin arccos arctan exp log sqrt mod ceiling floor popcount rotl rotr real imag U CX p x "
        + "y z h s sdg t tdg sx rx ry rz cx cy cz cp crx cry crz ch swap ccx cswap cu phase cphase id u1 u2 u3 opaque q w result";

    private readonly HashSet<string> taken = [.. Reserved.Split(' ')];
    private readonly Dictionary<string, int> uses = [];

    public string New(string hint, string fallback)
    {
        var letters = string.Concat(hint.Where(c => char.IsAsciiLetterOrDigit(c) || c == '_')).TrimStart('_');
        var stem = letters.Length > 0 && char.IsAsciiLetter(letters[0]) ? letters : fallback + letters;
        var name = stem;
        while (!taken.Add(name))
            name = $"{stem}_{uses[stem] = uses.GetValueOrDefault(stem) + 1}";
        return name;
    }
}
