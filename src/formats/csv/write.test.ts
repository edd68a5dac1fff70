import { expect, it } from 'vitest';
import { writeRow } from './write';

it( 'quotes only the cells that need it, and never escapes with a backslash', () => {
	expect( writeRow( [ 'a', '', 'b,c', 'say \\"hi"', 'x\ny', 'D:\\' ] ) ).toBe(
		'a,,"b,c","say \\""hi""","x\ny",D:\\\r\n'
	);
} );

it( 'writes a lone blank cell so that it is still a row', () => {
	expect( writeRow( [ '' ] ) ).toBe( '""\r\n' );
} );
