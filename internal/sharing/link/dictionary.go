package link

// dictionary gives deflate a start with the words that most links hold: those
// of street addresses, of credits, of the page's state and of the scenario
// format. It is part of version 1: changing one byte would break every link.
const dictionary = `Road Rd Avenue Ave Place Square Park Bridge Station Tower Building Centre Hotel House Level Rooftop Site ` +
	`Corner corner of North South East West and Optus Telstra Vodafone Melbourne MELBOURNE"` + "\n" +
	`"Spencer St King St William St Queen St Elizabeth St Swanston St Russell St Exhibition St Spring St ` +
	`Flinders Lane Little Collins Street Bourke Street Lonsdale Street La Trobe Street"` + "\n" +
	`"Stand-in tower, "A stand-in, not the EUA dataset: positions are made up along Melbourne CBD's street grid."` +
	`"Positions from the EUA dataset (Lai et al., ICSOC 2018; github.com/swinedge/eua-dataset; MIT licence), whose site data belongs to ACMA."` +
	`"Melbourne CBD: the whole dataset" users, servers, mean capacity 35, seed 1"` +
	`"byHand":"enabled":false,true,null,"optimal""greedy""random""params":{},"timeLimitMs":10000,` +
	`{"choice":{"seed":1,"solver":"mcf"},"compare":"view":{"lat":-37.81,"lon":144.96,"zoom":16}}` +
	"{\"scenario\":\x00,\"state\":\x00}{\"type\":\x00,\"eua\":\x00,\"features\":\x00}\"FeatureCollection\"" +
	`{"version":1,"name":"","source":"","resources":["cpu","ram","storage","bandwidth"]}` +
	"{\"type\":\x00,\"id\":\x00,\"geometry\":\x00,\"properties\":\x00}\"Feature\"{\"type\":\x00,\"coordinates\":\x00}\"Point\"" +
	"{\"kind\":\x00,\"name\":\x00,\"radius\":\x00,\"capacity\":\x00}[\x00,\x00,\x00,\x00]\"server\"" +
	"{\"kind\":\x00,\"demand\":\x00}[1,2,1,2][2,3,3,4][5,7,6,6]\"user\""
