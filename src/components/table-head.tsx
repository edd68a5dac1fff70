import type { ReactNode } from 'react';

export function TableHead( { headers }: { headers: ReactNode[] } ) {
	return (
		<thead>
			<tr>
				{ headers.map( ( header, index ) => (
					<th key={ index } scope="col">
						{ header }
					</th>
				) ) }
			</tr>
		</thead>
	);
}
