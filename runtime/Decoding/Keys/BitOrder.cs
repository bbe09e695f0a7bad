namespace Qplc.Runtime.Decoding.Keys;

/// <summary>At which end of a shot, as it is written, the bit with index 0 stands.</summary>
internal enum BitOrder
{
    Index0First,
    Index0Last,
}
