using System.Runtime.CompilerServices;

namespace Waxseal.Primitives.Keccak;

/// <summary>Keccak-f[1600], written once for every register width.</summary>
internal static class Permutation
{
    private static ReadOnlySpan<ulong> RoundConstants =>
    [
        0x0000000000000001, 0x0000000000008082, 0x800000000000808A, 0x8000000080008000,
        0x000000000000808B, 0x0000000080000001, 0x8000000080008081, 0x8000000000008009,
        0x000000000000008A, 0x0000000000000088, 0x0000000080008009, 0x000000008000000A,
        0x000000008000808B, 0x800000000000008B, 0x8000000000008089, 0x8000000000008003,
        0x8000000000008002, 0x8000000000000080, 0x000000000000800A, 0x800000008000000A,
        0x8000000080008081, 0x8000000000008080, 0x0000000080000001, 0x8000000080008008,
    ];

    /// <remarks>
    /// A variable's digits are its column and row. Each block is one round: θ (c, d), then row by row ρ and π (b) and
    /// χ, with ι on the first word. The two rounds are written out, from a to e and back, because the JIT keeps only
    /// plain locals in registers and would spend a fifth of the time copying e to a.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply<T, TLanes>(ref State<T> state)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        T a00 = state[0], a10 = state[1], a20 = state[2], a30 = state[3], a40 = state[4];
        T a01 = state[5], a11 = state[6], a21 = state[7], a31 = state[8], a41 = state[9];
        T a02 = state[10], a12 = state[11], a22 = state[12], a32 = state[13], a42 = state[14];
        T a03 = state[15], a13 = state[16], a23 = state[17], a33 = state[18], a43 = state[19];
        T a04 = state[20], a14 = state[21], a24 = state[22], a34 = state[23], a44 = state[24];
        T e00, e10, e20, e30, e40, e01, e11, e21, e31, e41, e02, e12, e22, e32, e42;
        T e03, e13, e23, e33, e43, e04, e14, e24, e34, e44;

        for (var round = 0; round < RoundConstants.Length - 1; round += 2)
        {
            {
                var c0 = TLanes.Xor(TLanes.Xor(a00, a01, a02), a03, a04);
                var c1 = TLanes.Xor(TLanes.Xor(a10, a11, a12), a13, a14);
                var c2 = TLanes.Xor(TLanes.Xor(a20, a21, a22), a23, a24);
                var c3 = TLanes.Xor(TLanes.Xor(a30, a31, a32), a33, a34);
                var c4 = TLanes.Xor(TLanes.Xor(a40, a41, a42), a43, a44);
                var d0 = TLanes.Xor(c4, TLanes.RotateLeft(c1, 1));
                var d1 = TLanes.Xor(c0, TLanes.RotateLeft(c2, 1));
                var d2 = TLanes.Xor(c1, TLanes.RotateLeft(c3, 1));
                var d3 = TLanes.Xor(c2, TLanes.RotateLeft(c4, 1));
                var d4 = TLanes.Xor(c3, TLanes.RotateLeft(c0, 1));

                var b00 = TLanes.Xor(a00, d0);
                var b10 = TLanes.RotateLeft(TLanes.Xor(a11, d1), 44);
                var b20 = TLanes.RotateLeft(TLanes.Xor(a22, d2), 43);
                var b30 = TLanes.RotateLeft(TLanes.Xor(a33, d3), 21);
                var b40 = TLanes.RotateLeft(TLanes.Xor(a44, d4), 14);
                e00 = TLanes.Xor(TLanes.Chi(b00, b10, b20), TLanes.Broadcast(RoundConstants[round]));
                e10 = TLanes.Chi(b10, b20, b30);
                e20 = TLanes.Chi(b20, b30, b40);
                e30 = TLanes.Chi(b30, b40, b00);
                e40 = TLanes.Chi(b40, b00, b10);

                var b01 = TLanes.RotateLeft(TLanes.Xor(a30, d3), 28);
                var b11 = TLanes.RotateLeft(TLanes.Xor(a41, d4), 20);
                var b21 = TLanes.RotateLeft(TLanes.Xor(a02, d0), 3);
                var b31 = TLanes.RotateLeft(TLanes.Xor(a13, d1), 45);
                var b41 = TLanes.RotateLeft(TLanes.Xor(a24, d2), 61);
                e01 = TLanes.Chi(b01, b11, b21);
                e11 = TLanes.Chi(b11, b21, b31);
                e21 = TLanes.Chi(b21, b31, b41);
                e31 = TLanes.Chi(b31, b41, b01);
                e41 = TLanes.Chi(b41, b01, b11);

                var b02 = TLanes.RotateLeft(TLanes.Xor(a10, d1), 1);
                var b12 = TLanes.RotateLeft(TLanes.Xor(a21, d2), 6);
                var b22 = TLanes.RotateLeft(TLanes.Xor(a32, d3), 25);
                var b32 = TLanes.RotateLeft(TLanes.Xor(a43, d4), 8);
                var b42 = TLanes.RotateLeft(TLanes.Xor(a04, d0), 18);
                e02 = TLanes.Chi(b02, b12, b22);
                e12 = TLanes.Chi(b12, b22, b32);
                e22 = TLanes.Chi(b22, b32, b42);
                e32 = TLanes.Chi(b32, b42, b02);
                e42 = TLanes.Chi(b42, b02, b12);

                var b03 = TLanes.RotateLeft(TLanes.Xor(a40, d4), 27);
                var b13 = TLanes.RotateLeft(TLanes.Xor(a01, d0), 36);
                var b23 = TLanes.RotateLeft(TLanes.Xor(a12, d1), 10);
                var b33 = TLanes.RotateLeft(TLanes.Xor(a23, d2), 15);
                var b43 = TLanes.RotateLeft(TLanes.Xor(a34, d3), 56);
                e03 = TLanes.Chi(b03, b13, b23);
                e13 = TLanes.Chi(b13, b23, b33);
                e23 = TLanes.Chi(b23, b33, b43);
                e33 = TLanes.Chi(b33, b43, b03);
                e43 = TLanes.Chi(b43, b03, b13);

                var b04 = TLanes.RotateLeft(TLanes.Xor(a20, d2), 62);
                var b14 = TLanes.RotateLeft(TLanes.Xor(a31, d3), 55);
                var b24 = TLanes.RotateLeft(TLanes.Xor(a42, d4), 39);
                var b34 = TLanes.RotateLeft(TLanes.Xor(a03, d0), 41);
                var b44 = TLanes.RotateLeft(TLanes.Xor(a14, d1), 2);
                e04 = TLanes.Chi(b04, b14, b24);
                e14 = TLanes.Chi(b14, b24, b34);
                e24 = TLanes.Chi(b24, b34, b44);
                e34 = TLanes.Chi(b34, b44, b04);
                e44 = TLanes.Chi(b44, b04, b14);
            }

            {
                var c0 = TLanes.Xor(TLanes.Xor(e00, e01, e02), e03, e04);
                var c1 = TLanes.Xor(TLanes.Xor(e10, e11, e12), e13, e14);
                var c2 = TLanes.Xor(TLanes.Xor(e20, e21, e22), e23, e24);
                var c3 = TLanes.Xor(TLanes.Xor(e30, e31, e32), e33, e34);
                var c4 = TLanes.Xor(TLanes.Xor(e40, e41, e42), e43, e44);
                var d0 = TLanes.Xor(c4, TLanes.RotateLeft(c1, 1));
                var d1 = TLanes.Xor(c0, TLanes.RotateLeft(c2, 1));
                var d2 = TLanes.Xor(c1, TLanes.RotateLeft(c3, 1));
                var d3 = TLanes.Xor(c2, TLanes.RotateLeft(c4, 1));
                var d4 = TLanes.Xor(c3, TLanes.RotateLeft(c0, 1));

                var b00 = TLanes.Xor(e00, d0);
                var b10 = TLanes.RotateLeft(TLanes.Xor(e11, d1), 44);
                var b20 = TLanes.RotateLeft(TLanes.Xor(e22, d2), 43);
                var b30 = TLanes.RotateLeft(TLanes.Xor(e33, d3), 21);
                var b40 = TLanes.RotateLeft(TLanes.Xor(e44, d4), 14);
                a00 = TLanes.Xor(TLanes.Chi(b00, b10, b20), TLanes.Broadcast(RoundConstants[round + 1]));
                a10 = TLanes.Chi(b10, b20, b30);
                a20 = TLanes.Chi(b20, b30, b40);
                a30 = TLanes.Chi(b30, b40, b00);
                a40 = TLanes.Chi(b40, b00, b10);

                var b01 = TLanes.RotateLeft(TLanes.Xor(e30, d3), 28);
                var b11 = TLanes.RotateLeft(TLanes.Xor(e41, d4), 20);
                var b21 = TLanes.RotateLeft(TLanes.Xor(e02, d0), 3);
                var b31 = TLanes.RotateLeft(TLanes.Xor(e13, d1), 45);
                var b41 = TLanes.RotateLeft(TLanes.Xor(e24, d2), 61);
                a01 = TLanes.Chi(b01, b11, b21);
                a11 = TLanes.Chi(b11, b21, b31);
                a21 = TLanes.Chi(b21, b31, b41);
                a31 = TLanes.Chi(b31, b41, b01);
                a41 = TLanes.Chi(b41, b01, b11);

                var b02 = TLanes.RotateLeft(TLanes.Xor(e10, d1), 1);
                var b12 = TLanes.RotateLeft(TLanes.Xor(e21, d2), 6);
                var b22 = TLanes.RotateLeft(TLanes.Xor(e32, d3), 25);
                var b32 = TLanes.RotateLeft(TLanes.Xor(e43, d4), 8);
                var b42 = TLanes.RotateLeft(TLanes.Xor(e04, d0), 18);
                a02 = TLanes.Chi(b02, b12, b22);
                a12 = TLanes.Chi(b12, b22, b32);
                a22 = TLanes.Chi(b22, b32, b42);
                a32 = TLanes.Chi(b32, b42, b02);
                a42 = TLanes.Chi(b42, b02, b12);

                var b03 = TLanes.RotateLeft(TLanes.Xor(e40, d4), 27);
                var b13 = TLanes.RotateLeft(TLanes.Xor(e01, d0), 36);
                var b23 = TLanes.RotateLeft(TLanes.Xor(e12, d1), 10);
                var b33 = TLanes.RotateLeft(TLanes.Xor(e23, d2), 15);
                var b43 = TLanes.RotateLeft(TLanes.Xor(e34, d3), 56);
                a03 = TLanes.Chi(b03, b13, b23);
                a13 = TLanes.Chi(b13, b23, b33);
                a23 = TLanes.Chi(b23, b33, b43);
                a33 = TLanes.Chi(b33, b43, b03);
                a43 = TLanes.Chi(b43, b03, b13);

                var b04 = TLanes.RotateLeft(TLanes.Xor(e20, d2), 62);
                var b14 = TLanes.RotateLeft(TLanes.Xor(e31, d3), 55);
                var b24 = TLanes.RotateLeft(TLanes.Xor(e42, d4), 39);
                var b34 = TLanes.RotateLeft(TLanes.Xor(e03, d0), 41);
                var b44 = TLanes.RotateLeft(TLanes.Xor(e14, d1), 2);
                a04 = TLanes.Chi(b04, b14, b24);
                a14 = TLanes.Chi(b14, b24, b34);
                a24 = TLanes.Chi(b24, b34, b44);
                a34 = TLanes.Chi(b34, b44, b04);
                a44 = TLanes.Chi(b44, b04, b14);
            }
        }

        (state[0], state[1], state[2], state[3], state[4]) = (a00, a10, a20, a30, a40);
        (state[5], state[6], state[7], state[8], state[9]) = (a01, a11, a21, a31, a41);
        (state[10], state[11], state[12], state[13], state[14]) = (a02, a12, a22, a32, a42);
        (state[15], state[16], state[17], state[18], state[19]) = (a03, a13, a23, a33, a43);
        (state[20], state[21], state[22], state[23], state[24]) = (a04, a14, a24, a34, a44);
    }
}
