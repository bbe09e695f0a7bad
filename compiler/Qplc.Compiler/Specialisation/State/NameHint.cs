using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>Names registers after the variables whose values they hold.</summary>
internal static class NameHint
{
    /// <summary>Leaves the choice of a name to the printer.</summary>
    public const string None = "";

    public static string Of(Variable variable) => variable.IsTemporary ? None : variable.Name;
}
