namespace Qplc.Verifier.Reading.Syntax;

/// <summary>The keyword that may stand before the type of a variable or a parameter.</summary>
internal enum Qualifier
{
    None,
    Const,
    Input,
    Output,
    Readonly,
    Mutable,
}
