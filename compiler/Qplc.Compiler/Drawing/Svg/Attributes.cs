using System.Xml.Linq;

namespace Qplc.Compiler.Drawing.Svg;

internal static class Attributes
{
    public static XElement With(this XElement element, string name, string value)
    {
        element.SetAttributeValue(name, value);
        return element;
    }

    public static XElement With(this XElement element, string name, double value)
    {
        element.SetAttributeValue(name, Math.Round(value, digits: 2));
        return element;
    }
}
