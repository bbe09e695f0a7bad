namespace Qplc.Language.Syntax;

/// <summary>What the parser has found a token to be, where its text alone does not say.</summary>
internal enum TokenRole
{
    None,

    /// <summary>As against a minus sign, or an angle bracket.</summary>
    BinaryOperator,

    /// <summary>A word such as <c>in</c> that is not reserved, or one that continues a statement after a block.</summary>
    Keyword,

    /// <summary>The <c>(</c> after a call's angle brackets.</summary>
    CallBracket,
}
